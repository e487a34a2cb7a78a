// Compiles the AssemblyScript kernels and embeds the module in a source file, so that it needs no fetch to start.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const sources = new URL('../src/core/linalg/assembly/', import.meta.url);
const output = new URL('../kernels.generated.ts', sources);

const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
for (const name of readdirSync(sources).sort()) hash.update(readFileSync(new URL(name, sources)));
const heading = `// Written by scripts/build-kernels.mjs from sources ${hash.digest('hex')}.\n`;

if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(heading)) {
  const { default: compiler } = await import('assemblyscript/asc');
  const options = [
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--noAssert',
    '--use',
    'abort=',
    '--disableWarning',
    '112',
  ];
  let module;
  const { error } = await compiler.main(
    ['index.ts', '--baseDir', fileURLToPath(sources), '--outFile', 'kernels.wasm', ...options],
    { stderr: process.stderr, writeFile: (_, bytes) => void (module = Buffer.from(bytes)) },
  );
  if (error) throw error;
  writeFileSync(output, `${heading}export const MODULE_BASE64: string = '${module.toString('base64')}';\n`);
}
