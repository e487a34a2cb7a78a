// How the time and the peak memory of three rounds grow with points, specimens and triangles. Flag: --limits for the
// two largest studies alone.
import { spawnSync } from 'node:child_process';
import { hasFlag, makeStudy, program, seconds } from './harness.mjs';
import { threeRounds } from './sliding-workloads.mjs';

const BASE = { specimens: 10, surface: 500, triangles: 50_000 };
const LIMITS = [{ surface: 5000 }, { specimens: 100, surface: 2000, triangles: 200_000 }];
const STEPS = [
  {},
  { surface: 1000 },
  { surface: 2000 },
  { specimens: 40 },
  { specimens: 160 },
  { triangles: 200_000 },
  { triangles: 1_000_000 },
];
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

console.log('specimens  surface points  triangles  seconds  peak MB');
for (const change of hasFlag('limits') ? LIMITS : [...STEPS, ...LIMITS]) {
  const options = { ...BASE, ...change };
  const command = threeRounds(makeStudy(options));
  let kilobytes;
  const time = await seconds(
    () => {
      const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, program, ...command], {
        encoding: 'utf8',
      });
      if (status !== 0) throw new Error(stderr);
      kilobytes = Number(stdout.trim().split('\n').at(-1));
    },
    LIMITS.includes(change) ? 1 : 2,
  );
  const cells = [...Object.values(options), time.toFixed(2), Math.round(kilobytes / 1024)];
  console.log(cells.map((cell, at) => `${cell}`.padStart([9, 14, 9, 7, 7][at])).join('  '));
}
