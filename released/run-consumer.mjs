import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkout as here, fixture } from './holds.mjs';
import { inScratchFolder, runNode } from './run-program.mjs';

const COMPILER = { strict: true, target: 'ES2023', module: 'nodenext', types: [], noErrorTruncation: true };

const MAIN = `
  import { readFileSync } from 'node:fs';
  import { plain } from '${pathToFileURL(join(here, 'released/holds.mjs'))}';
  import { useEverything } from './consumer.js';
  console.log(JSON.stringify(plain(await useEverything(readFileSync))));`;

/** Installs a built checkout beside the frozen program, checks the program's types, and gives what its calls return. */
export const consumerResults = (checkout) =>
  inScratchFolder(async (folder) => {
    cpSync(fixture('consumer'), folder, { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(checkout, join(folder, 'node_modules/morphoscope'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER }));
    writeFileSync(join(folder, 'main.js'), MAIN);
    let printed;
    for (const script of [join(here, 'node_modules/typescript/bin/tsc'), 'main.js']) {
      const { status, stdout, stderr } = await runNode([script], folder);
      if (status !== 0) throw new Error(stdout + stderr);
      printed = stdout;
    }
    return JSON.parse(printed);
  });
