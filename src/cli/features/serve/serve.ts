import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { access, constants, open, readdir, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { DataError } from '../../../core/model/data-error.ts';
import { fileError } from '../../../workers/channel/node-files.ts';
import { printReport, say } from '../../io/terminal.ts';
import { SECURITY_POLICY } from './security-policy.ts';

interface ServedFile {
  /** With forward slashes, and no folder above the one that was named. */
  readonly name: string;
  readonly path: string;
}

/** The files in a folder and its subfolders. Hidden ones are left out, and so are links to folders, which may loop. */
export async function filesUnder(folder: string, prefix = ''): Promise<ServedFile[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const found: ServedFile[][] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    if (entry.name.startsWith('.')) continue;
    const file = { name: prefix + entry.name, path: join(folder, entry.name) };
    if (entry.isDirectory()) found.push(await filesUnder(file.path, `${file.name}/`));
    else if ((await stat(file.path).catch(() => undefined))?.isFile()) found.push([file]);
  }
  return found.flat();
}

async function filesAt(given: string): Promise<ServedFile[]> {
  const path = resolve(given);
  await access(path, constants.R_OK);
  const entry = await stat(path);
  if (entry.isFile()) return [{ name: basename(path), path }];
  if (!entry.isDirectory()) throw new DataError('this is neither a file nor a folder.', { file: given });
  const files = await filesUnder(path, `${basename(path)}/`);
  if (files.length === 0) throw new DataError('this folder holds no files.', { file: given });
  return files;
}

/** The files that the command line names, with those in the folders that it names, each once. */
async function namedFiles(paths: readonly string[]): Promise<ServedFile[]> {
  const files = new Map<string, ServedFile>();
  for (const path of paths)
    for (const file of await filesAt(path).catch((error) => Promise.reject(fileError(error, path))))
      files.set(file.path, file);
  return [...files.values()];
}

const digest = (facts: string[]) => createHash('sha256').update(JSON.stringify(facts.sort())).digest('hex');

/**
 * By this the app finds the work that was autosaved on some files. Its first word stands for the paths that were named,
 * and its second for the files there, with their sizes and times.
 */
function fingerprintOf(paths: readonly string[], files: readonly ServedFile[]): string {
  const facts = files.map(({ path }) => {
    const entry = statSync(path, { throwIfNoEntry: false });
    return [path, entry?.size, entry?.mtimeMs].join();
  });
  return `${digest(paths.map((path) => resolve(path)))} ${digest(facts)}`;
}

const BYTES = 'application/octet-stream';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const HEADERS = new Map([
  ['Content-Security-Policy', `${SECURITY_POLICY}; frame-ancestors 'none'`],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Referrer-Policy', 'no-referrer'],
  ['Cache-Control', 'no-store'],
]);

/** A web site can point its own name at loopback, but cannot make the browser send one of these. Any port, for SSH. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}

async function sendFile(request: IncomingMessage, response: ServerResponse, path: string, type: string): Promise<void> {
  const file = await open(path);
  try {
    const { size, mtime } = await file.stat();
    response.writeHead(200, { 'Content-Type': type, 'Content-Length': size, 'Last-Modified': mtime.toUTCString() });
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream({ highWaterMark: 1 << 20, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

/**
 * Serves the app's files by their names and the user's by their numbers. Addresses are looked up in a table and never
 * become paths, so nothing else can be reached.
 */
function appServer(app: readonly ServedFile[], named: readonly ServedFile[], fingerprint: string): Server {
  const routes = new Map<string, { path: string; type: string }>();
  for (const { name, path } of app)
    for (const address of name === 'index.html' ? ['/', '/index.html'] : [`/${encodeURI(name)}`])
      routes.set(address, { path, type: TYPES[extname(name)] ?? BYTES });
  named.forEach(({ path }, index) => routes.set(`/named-files/${index}`, { path, type: BYTES }));
  const listing = JSON.stringify({ fingerprint, names: named.map(({ name }) => name) });

  return createServer((request, response) => {
    response.setHeaders(HEADERS);
    if (!OWN_HOST.test(request.headers.host ?? '')) return refuse(response, 403, 'Open this as 127.0.0.1.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'Files can only be read.');
    const [address] = (request.url ?? '').split('?');
    if (address === '/named-files.json')
      return void response.writeHead(200, { 'Content-Type': TYPES['.json'] }).end(listing);
    const route = routes.get(address);
    if (!route) return refuse(response, 404, 'Not found.');
    sendFile(request, response, route.path, route.type).catch(() =>
      response.headersSent ? response.destroy() : refuse(response, 404, 'This file can no longer be read.'),
    );
  });
}

const LOOPBACK = '127.0.0.1';

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => say('No browser could be started. Open the address yourself.'))
    .unref();
}

function portError({ code, message }: NodeJS.ErrnoException, port: number): DataError {
  if (code !== 'EADDRINUSE') return new DataError(`port ${port} cannot be used (${message}). Choose one with --port.`);
  return new DataError(
    `port ${port} is in use. If morphoscope is already running, it is at http://${LOOPBACK}:${port}/. ` +
      'Otherwise free the port, or choose another with --port: each port has its own autosaved studies.',
  );
}

/** Serves the app, and the files at `paths` for it to open, until the process is ended. */
export async function serve(paths: readonly string[], { port, open }: { port: number; open: boolean }): Promise<void> {
  const named = await namedFiles(paths);
  const folder = fileURLToPath(new URL('../app', import.meta.url));
  if (!existsSync(folder)) throw new DataError('the app has not been built. Run "npm run build".');
  const server = appServer(await filesUnder(folder), named, fingerprintOf(paths, named));
  await once(server.listen(port, LOOPBACK), 'listening').catch((error) => Promise.reject(portError(error, port)));
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  printReport(false, {}, [`morphoscope is at ${url}`]);
  say('Press Ctrl+C to stop.');
  if (open) openBrowser(url);
}
