// What the benchmarks share: loading the sources, making studies, timing, and asking R for the peers' times.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const program = inProject('dist/node/cli.js');
export const cores = availableParallelism();

/** Whether `--NAME` was given to `npm run bench`. */
export const hasFlag = (name) => process.argv.includes(`--${name}`);

/** The folder of real studies beside the checkout. Without it, the benchmark ends here. */
export function realData() {
  const data = inProject('../shared/data/');
  if (existsSync(data)) return data;
  console.log('Skipped: there are no real studies beside the checkout.');
  process.exit(0);
}

let scratch;
/** A path in a folder that is removed when the benchmark ends. */
export function scratchPath(name) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'morphoscope-bench-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return join(scratch, name);
}

let bundles = 0;
/** The exports of TypeScript files, such as `loadSource('src/core/shape/spline.ts')`, bundled as the build would. */
export async function loadSource(...paths) {
  const { build } = await import('vite');
  const outDir = scratchPath(`bundle-${++bundles}`);
  const entry = `${outDir}.mjs`;
  writeFileSync(entry, paths.map((path) => `export * from ${JSON.stringify(inProject(path))};`).join('\n'));
  const output = { entryFileNames: 'index.mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({
    root: inProject(''),
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['sharp'] },
    build: { ssr: entry, target: 'node20', outDir, rolldownOptions: { output } },
  });
  return import(pathToFileURL(join(outDir, 'index.mjs')).href);
}

/**
 * A synthetic study, by the options of testing/make-study.mjs, kept in bench/studies for the next run. Its folder holds
 * study.dta, table.csv and meshes/; `flags` name its semilandmarks on the command line.
 */
export function makeStudy(options) {
  const folder = inProject(`bench/studies/${Object.entries(options).flat().join('-')}`);
  const flagsFile = join(folder, 'flags.txt');
  if (!existsSync(flagsFile)) {
    mkdirSync(folder, { recursive: true });
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    writeFileSync(flagsFile, execFileSync(process.execPath, [inProject('testing/make-study.mjs'), folder, ...flags]));
  }
  const flags = readFileSync(flagsFile, 'utf8').trim().split(' ');
  return { folder, file: join(folder, 'study.dta'), meshes: join(folder, 'meshes'), flags };
}

/** Runs the built command line, and gives its standard output. */
export function morphoscope(...args) {
  return execFileSync(process.execPath, [program, ...args], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 });
}

/** The shortest wall time of each piece of work, in seconds. They take turns, so that they share the machine's moods. */
export async function sideBySide(works, runs = 3) {
  const best = Object.fromEntries(Object.keys(works).map((name) => [name, Infinity]));
  for (let run = 0; run < runs; run++)
    for (const [name, work] of Object.entries(works)) {
      globalThis.gc?.();
      const start = performance.now();
      await work();
      best[name] = Math.min(best[name], (performance.now() - start) / 1000);
    }
  return best;
}

export const seconds = async (work, runs) => (await sideBySide({ work }, runs)).work;

let peersInstalled;
function hasPeers() {
  const probe = 'quit(status = !all(c("Morpho", "Rvcg", "geomorph", "jsonlite") %in% rownames(installed.packages())))';
  return (peersInstalled ??= !hasFlag('no-peers') && spawnSync('Rscript', ['-e', probe]).status === 0);
}

/**
 * The seconds that Morpho or geomorph take for a workload of time-peers.R, by function: `{ slider3d: 49.8 }`.
 * Undefined where R lacks them, or under `--no-peers`.
 */
export function peerSeconds(workload, { folder }) {
  if (!hasPeers()) return undefined;
  // Morpho slides in one process for each core, and threads within those would only compete.
  const env = workload === 'slide' ? { ...process.env, OPENBLAS_NUM_THREADS: '1' } : process.env;
  const script = inProject('bench/time-peers.R');
  const output = execFileSync('Rscript', [script, workload, folder, `${cores}`], { encoding: 'utf8', env });
  return JSON.parse(output.trim().split('\n').at(-1));
}

const figure = (value) => `${Number(value.toPrecision(3))}`;

/** Prints one line: our seconds, and those of each of `others` with how many times faster we are. */
export function report(label, ours, others = {}, target) {
  const beside = Object.entries(others).map(([name, time]) => `${name} ${figure(time)} s (${figure(time / ours)}×)`);
  const parts = [label.padEnd(44), `${figure(ours)} s`.padStart(10), ...beside];
  console.log([...parts, ...(target ? [`target ${target}×`] : [])].join('  '));
}
