import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

/** Where programs of these names are on the PATH. */
export const onPath = (names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .filter(existsSync);

function installedBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  const usual = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ];
  return [chromium.executablePath(), ...onPath(names), ...usual].find((path) => existsSync(path));
}

/** Unpacks beside `folder` and then renames, so that runs which start together never see half a browser. */
function unpack(archives, folder) {
  const draft = mkdtempSync(`${folder}-`);
  const inflate = (name) => brotliDecompressSync(readFileSync(join(archives, `${name}.br`)));
  try {
    writeFileSync(join(draft, 'chromium'), inflate('chromium'), { mode: 0o755 });
    for (const name of ['al2023.tar', 'swiftshader.tar', 'fonts.tar'])
      execFileSync('tar', ['-xf', '-', '--no-same-owner', '-C', draft], { input: inflate(name) });
    writeFileSync(
      join(draft, 'fonts.conf'),
      `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`,
    );
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
}

/** The Chromium inside @sparticuz/chromium, which needs neither a download nor system libraries. */
function packagedBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error('No browser was found. Run "npx playwright install chromium", or set MORPHOSCOPE_BROWSER.');
  const root = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '../..');
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const folder = join(tmpdir(), `morphoscope-chromium-${version}-${userInfo().uid}`);
  if (!existsSync(folder)) unpack(join(root, 'bin'), folder);
  const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return {
    executablePath: join(folder, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: folder },
  };
}

/**
 * Playwright's launch options for a Chromium that draws WebGL in software. It is the program that MORPHOSCOPE_BROWSER
 * names, or else Playwright's own, the system's, or the packaged one (which the value "packaged" insists on).
 */
export function browserOptions() {
  const chosen = process.env.MORPHOSCOPE_BROWSER || installedBrowser() || 'packaged';
  return {
    ...(chosen === 'packaged' ? packagedBrowser() : { executablePath: chosen }),
    args: ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  };
}

/** What every page is opened with. The offline cache is off, since it would fetch the whole app for each page. */
export const pageOptions = { locale: 'en-US', viewport: { width: 1280, height: 800 }, serviceWorkers: 'block' };

export function launchBrowser() {
  return chromium.launch(browserOptions());
}
