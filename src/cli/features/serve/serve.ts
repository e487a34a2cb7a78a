import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { DataError } from '../../../core/model/data-error.ts';
import { printReport, say } from '../../io/terminal.ts';
import { appServer } from './app-server.ts';
import { filesUnder, fingerprintOf, namedFiles } from './served-files.ts';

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
