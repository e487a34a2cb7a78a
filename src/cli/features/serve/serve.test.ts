import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { serveApp } from '../../../../testing/app-server.mjs';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';

async function served(files = []) {
  const { url, close } = await serveApp(files);
  onTestFinished(close);
  const get = (path, options = {}) =>
    new Promise((resolve, reject) =>
      request(url, { path, ...options }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
      )
        .on('error', reject)
        .end(),
    );
  return { url, get };
}

function folderOfScans() {
  const path = scratchFolder();
  mkdirSync(path('scans'));
  for (const name of ['scans/crâne 1.ply', 'scans/.hidden', 'unnamed.txt']) writeFileSync(path(name), name);
  return path;
}

test('the app is served on loopback with its security policy, in the header and in the page', async () => {
  const { url, get } = await served();
  const { status, headers, body } = await get('/');
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  expect(body).toContain('http-equiv="Content-Security-Policy"');
});

test('only the named files can be read, and only under the server’s own name', async () => {
  const path = folderOfScans();
  const { get } = await served([path('scans')]);
  expect(JSON.parse((await get('/named-files.json')).body).names).toEqual(['scans/crâne 1.ply']);
  expect((await get('/named-files/0')).body).toBe('scans/crâne 1.ply');
  for (const address of [
    '/named-files/1',
    '/named-files/../unnamed.txt',
    '/../node/cli.js',
    '/%2e%2e/node/cli.js',
    '/%',
  ])
    expect((await get(address)).status).toBe(404);
  expect((await get('/named-files/0', { headers: { host: 'other.invalid' } })).status).toBe(403);
  expect((await get('/named-files/0', { method: 'PUT' })).status).toBe(405);
});

test('the same files have the same fingerprint until one changes', async () => {
  const path = folderOfScans();
  const fingerprint = async () =>
    JSON.parse((await (await served([path('scans')])).get('/named-files.json')).body).fingerprint;
  const first = await fingerprint();
  expect(await fingerprint()).toBe(first);
  writeFileSync(path('scans/crâne 1.ply'), 'rescanned');
  expect(await fingerprint()).not.toBe(first);
});

test('a port in use is an error, never a silent move to another', async () => {
  const { port } = new URL((await served()).url);
  const { status, stderr } = morphoscope('--port', port, '--no-open');
  expect(status).toBe(1);
  expect(stderr).toContain(`port ${port} is in use`);
});

test('a missing file is bad data, and a misspelt command is bad usage', () => {
  expect(morphoscope('absent.dta', '--no-open', '--port', '0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('absent.dta'),
  });
  expect(morphoscope('allign', 'a.dta', '-o', 'b.dta')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"allign"'),
  });
});
