import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const built = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

/** Runs `morphoscope FILES…` from the build, by default on a free port. Gives its `url`, and `close` to end it. */
export async function serveApp(files = [], { program = built, port = '0' } = {}) {
  const server = spawn(process.execPath, [program, ...files, '--port', port, '--no-open'], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(server, 'close');
  const kill = () => server.kill();
  process.once('exit', kill);
  let complaint = '';
  server.stderr.on('data', (text) => (complaint += text));

  async function close() {
    process.off('exit', kill);
    kill();
    await ended;
  }

  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { url, close };
  }
  await close();
  throw new Error(`The app could not be served. Has "npm run build" been run?\n${complaint}`);
}
