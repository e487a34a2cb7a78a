// The long run of the readers' fuzz and round-trip tests: `npm run fuzz -- [ROUNDS] [SEED]`.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const [rounds = '20000', seed = '1'] = process.argv.slice(2);
const vitest = fileURLToPath(new URL('../node_modules/vitest/vitest.mjs', import.meta.url));
const tests = ['src/core/formats/fuzz.test.ts', 'src/core/formats/round-trip.test.ts'];
const env = { ...process.env, FUZZ_ROUNDS: rounds, SEED: seed };
process.exitCode =
  spawnSync(process.execPath, [vitest, 'run', '--testTimeout=0', ...tests], { stdio: 'inherit', env }).status ?? 1;
