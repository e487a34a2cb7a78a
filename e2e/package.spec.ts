import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { serveApp } from '../testing/app-server.mjs';
import { test as plainTest } from '@playwright/test';
import { button, expect, settled, specimenRows, test } from './app.ts';

const CONSUMER = `
import { align, centroidSize, type Configuration } from 'morphoscope';
const triangle = (size: number): Configuration => ({ dims: 2, coordinates: Float64Array.of(0, 0, size, 0, 0, size) });
export const size: number = centroidSize(align([triangle(1), triangle(5)]).mean);
// @ts-expect-error The types are real ones.
export const wrong = () => centroidSize('triangle');
console.log(size.toFixed(9));
`;

/** Outside the checkout, so that nothing can be found in its node_modules. */
let folder;
const installed = (path) => join(folder, 'user/node_modules/morphoscope', path);
const inUserFolder = (command) => execSync(command, { cwd: join(folder, 'user'), encoding: 'utf8' });

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'morphoscope-'));
  // A copy without scripts is packed, because `prepare` would rebuild the app that the other tests are being served.
  const { scripts: _scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const path of [...manifest.files, 'LICENSE']) cpSync(path, join(folder, 'source', path), { recursive: true });
  writeFileSync(join(folder, 'source/package.json'), JSON.stringify(manifest));
  mkdirSync(join(folder, 'user'));
  writeFileSync(join(folder, 'user/package.json'), '{ "type": "module" }');
  const tarball = inUserFolder('npm pack ../source --silent').trim();
  inUserFolder(`npm install ./${tarball} --offline --omit=optional --no-audit --no-fund --silent`);
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test('the installed package runs commands, workers included', () => {
  execFileSync(process.execPath, [
    'testing/make-study.mjs',
    join(folder, 'user/s'),
    '--specimens',
    '3',
    '--surface',
    '9',
    '--triangles',
    '500',
  ]);
  const run = (line) => JSON.parse(inUserFolder(`npx --offline morphoscope ${line} --json`));
  expect(run('align s/study.dta -o aligned.csv').names).toHaveLength(3);
  const { landmarks } = run('info aligned.csv');
  const slid = run(
    `slide s/study.dta -o slid.dta --surface ${landmarks - 8}:${landmarks} --meshes s/meshes --workers 2`,
  );
  expect(slid.iterations).toBeGreaterThan(0);
});

test('the installed library imports, with types that need no other package', () => {
  writeFileSync(join(folder, 'user/use.ts'), CONSUMER);
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts'];
  const compiler = resolve('node_modules/typescript/bin/tsc');
  expect(
    spawnSync(process.execPath, [compiler, ...options], { cwd: join(folder, 'user'), encoding: 'utf8' }),
  ).toMatchObject({ stdout: '', status: 0 });
  expect(inUserFolder('node use.js')).toBe('1.000000000\n');
});

test('the installed package serves the app', async ({ page }) => {
  const { url, close } = await serveApp([resolve('fixtures/version-1.morphoscope')], {
    program: installed('dist/node/cli.js'),
  });
  await page.goto(url);
  await expect(specimenRows(page)).toHaveCount(2);
  await settled(page).finally(close);
});

plainTest.describe('on a plain static host', () => {
  plainTest.use({ serviceWorkers: 'allow' });

  // The refusal of the inline script is logged as an error, which the usual `test` would fail on.
  plainTest(
    'the app works under a sub-path, keeps its security policy, and works offline after one visit',
    async ({ page }) => {
      const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
      const host = createServer(async (request, response) => {
        const path = /^\/lab\/tools\/(.*)/.exec(request.url.replace(/\/$/, '/index.html'))?.[1];
        const body = path && (await readFile(installed(`dist/app/${path}`)).catch(() => undefined));
        response.writeHead(body ? 200 : 404, { 'Content-Type': types[extname(path ?? '')] ?? 'text/plain' }).end(body);
      });
      await once(host.listen(0, '127.0.0.1'), 'listening');
      try {
        await page.goto(`http://127.0.0.1:${host.address().port}/lab/tools/`);
        await page.evaluate(() => navigator.serviceWorker.ready);
      } finally {
        host.close().closeAllConnections();
      }
      await page.reload();
      const ranInline = await page.evaluate(() => {
        document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
        return 'ran' in window;
      });
      expect(ranInline).toBe(false);
      await button(page, 'Open a sample').click();
      await expect(specimenRows(page).first()).toBeVisible({ timeout: 120_000 });
      await settled(page);
    },
  );
});
