import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../testing/command-line.ts';
import { domeStudy } from '../../../../testing/messy-study.ts';
import { analyse } from '../../library/analyses.ts';
import { align } from '../../shape/procrustes.ts';
import { ANALYSES } from './analyses/index.ts';

test('the analysis of the manual’s page runs once it is listed', async () => {
  const [, code] = /```ts\n([^]*?)```/.exec(readFileSync('docs/adding-an-analysis.md', 'utf8'));
  const path = scratchFolder()('spread.ts');
  writeFileSync(
    path,
    code.replace(/'(\.\.\/.*)'/g, (_, from) => JSON.stringify(resolve('src/core/features/statistics/analyses', from))),
  );
  ANALYSES.push((await import(path)).spread);
  const { study } = domeStudy();
  const { report, tables } = await analyse(study, 'spread', { top: 2 });
  expect(report.farthest[0].distance).toBeCloseTo(
    Math.max(...align(study.specimens, { tangent: true }).distanceToMean),
    12,
  );
  expect(tables[0].rows).toHaveLength(2);
});
