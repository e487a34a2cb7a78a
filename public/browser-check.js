// Runs before the app, in syntax that every browser reads. An old one is shown a message in the app's place.
(function () {
  var app = document.getElementById('app');

  function refuse() {
    if (app.parentNode) app.parentNode.removeChild(app);
    document.getElementById('old-browser').removeAttribute('hidden');
  }

  // The last of what the app needs to arrive in Firefox, in Chrome and in Safari.
  var isRecent =
    window.CSS &&
    CSS.supports('selector(:has(a))') &&
    CSS.supports('color', 'color-mix(in srgb, red, blue)') &&
    window.OffscreenCanvas;
  if (!isRecent) refuse();

  addEventListener('error', function (event) {
    if (event.error instanceof SyntaxError && !app.firstChild) refuse();
  });
})();
