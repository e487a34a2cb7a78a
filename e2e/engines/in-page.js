// Runs in the page before the app, after Testing Library: finds controls, and keeps downloads and errors.
/* global TestingLibraryDom */
window.probe = {
  faults: [],
  downloads: [],

  /** The last element with this role and name: a dialog's comes after the page's. */
  find({ role, name }) {
    return TestingLibraryDom.queryAllByRole(document.body, role, { name: new RegExp(name) }).at(-1);
  },

  /** Where to click it, once it is enabled and nothing covers it. */
  middleOf(control) {
    const element = this.find(control);
    if (!element || element.disabled) return null;
    element.scrollIntoView({ block: 'nearest' });
    const { x, y, width, height } = element.getBoundingClientRect();
    const middle = [Math.round(x + width / 2), Math.round(y + height / 2)];
    return element.contains(document.elementFromPoint(...middle)) ? middle : null;
  },

  aimAt(control) {
    Object.assign(this, { target: this.find(control), isHit: false });
    return this.middleOf(control);
  },
};

// The layout may shift between aiming and pressing. A press that misses is kept from the app, and made again.
for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'])
  addEventListener(
    type,
    (event) => {
      if (type === 'pointerdown') probe.isHit = probe.target?.contains(event.target);
      if (!probe.target || probe.isHit) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    true,
  );

addEventListener('error', ({ message }) => probe.faults.push(message));
addEventListener('unhandledrejection', ({ reason }) => probe.faults.push(`${reason}`));
console.error = (...parts) => probe.faults.push(parts.join(' '));

// WebDriver cannot reach a download, so the file is taken from the link that would start it.
HTMLAnchorElement.prototype.click = async function () {
  const blob = await (await fetch(this.href)).blob();
  const reader = new FileReader();
  reader.onload = () => probe.downloads.push({ name: this.download, base64: reader.result.split(',')[1] });
  reader.readAsDataURL(blob);
};
