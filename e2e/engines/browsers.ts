// Opens a tab in each engine. A tab has the few methods of a Playwright page that all three drivers can give.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { launchBrowser, onPath, pageOptions } from '../../testing/browser.mjs';

/** Without a GPU, Firefox and WebKit have WebGL 2 only in a window, drawn by Mesa. */
const SOFTWARE_GL = { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1' };
/** Gives panels of whole pixels. Engines round fractions differently, and a drag would end on another spot. */
const viewport = { width: 1300, height: 800 };
const WEBDRIVER_KEYS = { Enter: '\uE007', Shift: '\uE008', Control: '\uE009', Escape: '\uE00C' };

function program(...names) {
  const [path] = onPath(names);
  if (!path) throw new Error(`${names[0]} is not on the PATH. .ci/run lists the packages to install.`);
  return path;
}

async function chromium() {
  const browser = await launchBrowser();
  return { tab: await browser.newPage({ ...pageOptions, viewport }), close: () => browser.close() };
}

async function firefox() {
  const browser = await launch({
    browser: 'firefox',
    executablePath: program('firefox-esr', 'firefox'),
    headless: false,
    env: SOFTWARE_GL,
    defaultViewport: viewport,
    extraPrefsFirefox: { 'webgl.force-enabled': true },
  });
  return { tab: await browser.newPage(), close: () => browser.close() };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function webDriverTab(send) {
  const act = (type, action) => send('actions', { actions: [{ type, id: type, actions: [action] }] });
  const key = (type) => (name) => act('key', { type, value: WEBDRIVER_KEYS[name] ?? name });
  return {
    goto: (url) => send('url', { url }),
    evaluate: (code, input = null) => send('execute/sync', { script: `return (${code})(arguments[0])`, args: [input] }),
    screenshot: async () => Buffer.from(await send('screenshot', undefined, 'GET'), 'base64'),
    keyboard: { down: key('keyDown'), up: key('keyUp') },
    mouse: {
      move: (x, y) => act('pointer', { type: 'pointerMove', x, y }),
      down: () => act('pointer', { type: 'pointerDown', button: 0 }),
      up: () => act('pointer', { type: 'pointerUp', button: 0 }),
    },
  };
}

/** WebKitGTK's MiniBrowser, in a private window. */
async function webkit() {
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), 'morphoscope-webkit-'));
  const env = { ...SOFTWARE_GL, XDG_CACHE_HOME: home, XDG_DATA_HOME: home };
  const driver = spawn(program('WebKitWebDriver'), [`--port=${port}`], { env, stdio: 'ignore' });
  const ended = once(driver, 'exit');
  let session;
  async function request(path, body, method = 'POST') {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error} ${value.message}`);
    return value;
  }
  async function close() {
    try {
      if (session) await request(session, undefined, 'DELETE');
    } finally {
      driver.kill();
      await ended;
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  }
  try {
    await expect(() => request('status', undefined, 'GET')).toPass({ timeout: 30_000 });
    session = `session/${(await request('session', { capabilities: {} })).sessionId}`;
    const send = (path, ...rest) => request(`${session}/${path}`, ...rest);
    const tab = webDriverTab(send);
    const { width, height } = viewport;
    // The window's size includes its toolbar.
    await expect(async () => {
      const outer = await send('window/rect', undefined, 'GET');
      const inner = await tab.evaluate(() => ({ width: innerWidth, height: innerHeight }));
      await send('window/rect', {
        width: outer.width + width - inner.width,
        height: outer.height + height - inner.height,
      });
      expect(inner).toEqual({ width, height });
    }).toPass({ timeout: 30_000 });
    return { tab, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export const BROWSERS = { chromium, firefox, webkit };
