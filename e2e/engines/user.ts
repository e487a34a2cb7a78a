// What a user does, in words that every engine follows: controls are found by role and name, and get real input events.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { AUTOSAVED, isIdle } from '../app.ts';
import { BROWSERS } from './browsers.ts';

export const ENGINES = (process.env.MORPHOSCOPE_ENGINES ?? 'chromium').split(',');

const PROBES = ['node_modules/@testing-library/dom/dist/@testing-library/dom.umd.min.js', 'e2e/engines/in-page.js'];
const VIEW = { role: 'application', name: '^View$' };
const PATIENCE = { timeout: 120_000, intervals: [100] };

/** Passes the app on with the probes in its page, and hears of each breach of the security policy, in workers too. */
async function watchApp(origin, faults) {
  const proxy = createServer(async (request, response) => {
    if (request.url === '/breach') return response.end(void faults.push(await text(request)));
    if (request.url === '/probes.js')
      return response
        .setHeader('Content-Type', 'text/javascript')
        .end(PROBES.map((path) => readFileSync(path)).join('\n'));
    const served = await fetch(new URL(request.url, origin));
    const body = Buffer.from(await served.arrayBuffer());
    response.writeHead(served.status, {
      'Content-Type': served.headers.get('Content-Type'),
      'Content-Security-Policy': `${served.headers.get('Content-Security-Policy')}; report-uri /breach`,
    });
    response.end(
      request.url === '/' ? `${body}`.replace('<script', '<script src="/probes.js"></script><script') : body,
    );
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return proxy;
}

function userOf(engine, tab, url, faults) {
  const control = (role, name) => ({ role, name: name.source ?? `^${name}$` });

  async function until(check, input, what) {
    let found;
    const look = async () => (found = await tab.evaluate(check, input));
    await expect.poll(look, { ...PATIENCE, message: `${engine}: ${what}` }).toBeTruthy();
    return found;
  }

  async function inView([right, down]) {
    const [x, y] = await until((view) => probe.middleOf(view), VIEW, 'the view');
    return [x + right, y + down];
  }

  async function stroke(from, to) {
    await tab.mouse.move(...from);
    await tab.mouse.down();
    if (to) await tab.mouse.move(...to);
    await tab.mouse.up();
  }

  const user = {
    evaluate: (code, input) => tab.evaluate(code, input),
    clickAt: async (spot) => stroke(await inView(spot)),
    drag: async (from, to) => stroke(await inView(from), await inView(to)),
    sees: (words) => until((wanted) => new RegExp(wanted).test(document.body.innerText), words.source ?? words, words),

    saved: () => until((selector) => document.querySelector(selector) !== null, AUTOSAVED, 'autosave'),
    settled: () => until(isIdle, null, 'the end of the work'),

    async visit() {
      faults.push(...(await tab.evaluate(() => window.probe?.faults ?? [])));
      await tab.goto(url);
      await until(
        () => document.querySelector('[data-autosave]:not([data-autosave=starting])') !== null,
        null,
        'start',
      );
    },

    async click(role, name) {
      do await stroke(await until((wanted) => probe.aimAt(wanted), control(role, name), `${role} ${name}`));
      while (!(await tab.evaluate(() => Object.assign(probe, { target: null }).isHit)));
    },

    /** Holds the keys down in order, and lets them go. */
    async press(...keys) {
      for (const key of keys) await tab.keyboard.down(key);
      for (const key of keys.toReversed()) await tab.keyboard.up(key);
    },

    async type(name, value) {
      await user.click('textbox', name);
      await tab.evaluate(() => document.activeElement.select());
      for (const key of [...`${value}`, 'Enter']) await user.press(key);
    },

    /** For controls whose list or picker is the system's own window. */
    async choose(label, value) {
      const set = ([name, chosen]) => {
        const { queryAllByLabelText, fireEvent } = TestingLibraryDom;
        const field = queryAllByLabelText(document.body, name).at(-1);
        return field && fireEvent.change(field, { target: { value: chosen } });
      };
      await until(set, [label, value], label);
    },

    async drop(paths) {
      await user.sees('Drop scans');
      const files = paths.map((path) => [basename(path), readFileSync(path).toString('base64')]);
      await tab.evaluate((encoded) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of encoded)
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], name));
        const drop = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
        probe.find({ role: 'heading', name: '^Drop scans' }).dispatchEvent(drop);
      }, files);
      await until(() => probe.find({ role: 'list', name: '^Specimens$' })?.innerText, null, 'the specimens');
      await user.settled();
    },

    async cursorAt(spot) {
      await tab.mouse.move(...(await inView(spot)));
      await user.settled();
      return tab.evaluate((view) => probe.find(view).style.cursor, VIEW);
    },

    /** Presses a button, and gives the file that it makes. */
    async download(button) {
      await user.click('button', button);
      const { name, base64 } = await until(() => probe.downloads.shift(), null, `the file of ${button}`);
      const file = { name, path: test.info().outputPath(`${engine}-${name}`), bytes: Buffer.from(base64, 'base64') };
      writeFileSync(file.path, file.bytes);
      return file;
    },
  };
  return user;
}

/** Does `work` in a new browser with the app open. Fails on any uncaught error, console error or breach of the policy. */
export async function asUser(engine, work) {
  const faults = [];
  const proxy = await watchApp(process.env.PLAYWRIGHT_TEST_BASE_URL, faults);
  const { tab, close } = await BROWSERS[engine]();
  try {
    const user = userOf(engine, tab, `http://127.0.0.1:${proxy.address().port}/`, faults);
    await user.visit();
    const outcome = await work(user);
    expect([...faults, ...(await tab.evaluate(() => probe.faults))], engine).toEqual([]);
    return outcome;
  } finally {
    await tab
      .screenshot()
      .then((picture) => writeFileSync(test.info().outputPath(`${engine}.png`), picture), console.error);
    await close();
    proxy.close().closeAllConnections();
  }
}
