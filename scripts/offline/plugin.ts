import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { filesUnder } from '../../src/cli/features/serve/serve.ts';

const WORKER = 'service-worker.js';
/** Says what the server is serving just now. A kept copy would open the files of an earlier run. */
const LISTING = 'named-files.json';
/** The face model is fetched when it is first asked for, and kept from then on. */
const ON_DEMAND = /^assets\/(face-model-|.*_model-.*\.bin$)/;

/** Writes the service worker beside the built app, headed by the list of the app's files and a hash of them all. */
export const offline: Plugin = {
  name: 'offline',
  apply: 'build',
  async writeBundle({ dir = '' }) {
    const files = (await filesUnder(dir)).filter(({ name }) => name !== WORKER && name !== LISTING);
    const hash = createHash('sha256');
    for (const { path } of files) hash.update(await readFile(path));
    const build = {
      hash: hash.digest('hex').slice(0, 16),
      listing: LISTING,
      files: files.map(({ name }) => name).filter((name) => !ON_DEMAND.test(name)),
    };
    const code = await readFile(join('scripts/offline', WORKER), 'utf8');
    await writeFile(join(dir, WORKER), `const BUILD = ${JSON.stringify(build)};\n${code}`);
  },
};
