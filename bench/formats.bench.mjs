// Reading and writing landmarks at ten times the usual size: time and memory must grow in step with the file.
// Each run is the built command line in a process of its own. `--small` divides the sizes by ten.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { hasFlag, program, scratchPath } from './harness.mjs';

const LANDMARKS = 1000;
const SIZES = hasFlag('small') ? [100, 1000] : [1000, 10_000];
const ALL = { dta: '.dta', tps: '.tps', csv: '.csv', 'long-csv': '.csv', morphologika: '.txt' };
const chosen = Object.keys(ALL).filter(hasFlag);
const USAGE = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** Coordinates with seven digits, as scanners give them. */
function writeStudy(path, specimens) {
  const file = openSync(path, 'w');
  writeSync(file, `1 ${specimens} ${3 * LANDMARKS} 0 Dim=3\n`);
  const value = (at) => (((at * 7919) % 9_999_991) + 1) / 1e4;
  for (let first = 0; first < specimens * LANDMARKS * 3; first += LANDMARKS * 3)
    writeSync(file, `${Array.from({ length: 3 * LANDMARKS }, (_, at) => value(first + at)).join(' ')}\n`);
  closeSync(file);
}

function run(...args) {
  const { status, stderr } = spawnSync(process.execPath, ['--import', USAGE, program, ...args], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const sources = SIZES.map((specimens) => scratchPath(`${specimens}.nts`));
sources.forEach((path, at) => writeStudy(path, SIZES[at]));
console.log(
  `${SIZES.join(' and ')} specimens × ${LANDMARKS} landmarks in 3D; seconds of processor time. Converting includes reading an NTS.`,
);
for (const format of chosen.length > 0 ? chosen : Object.keys(ALL)) {
  const [small, large] = sources.map((source) => {
    const path = scratchPath(`study${ALL[format]}`);
    const runs = {
      convert: run('convert', source, '--as', format, '-o', path),
      read: run('info', path),
      size: statSync(path).size,
    };
    rmSync(path);
    return runs;
  });
  for (const work of ['read', 'convert']) {
    const both = (figure, digits) => `${small[work][figure].toFixed(digits)} → ${large[work][figure].toFixed(digits)}`;
    const growth = (large[work].seconds / small[work].seconds).toFixed(1);
    console.log(
      `${format} (${Math.round(large.size / 1e6)} MB), ${work}: ${both('seconds', 1)} s (${growth}×), peak ${both('megabytes', 0)} MB`,
    );
  }
}
