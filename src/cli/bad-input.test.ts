import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture } from '../../released/holds.mjs';
import { morphoscope, scratchFolder } from '../../testing/command-line.ts';

/** Runs a command line in which `@` stands for a copy of the small studies. */
function workplace() {
  const at = scratchFolder();
  cpSync(fixture('inputs'), at(), { recursive: true });
  return { at, run: (line) => morphoscope(...line.split(' ').map((word) => word.replace('@', `${at()}/`))) };
}

function withoutLandmark5() {
  const place = workplace();
  const text = readFileSync(place.at('flat.tps'), 'utf8');
  writeFileSync(place.at('flat.tps'), text.replace(/(LM=8\n(?:.*\n){4}).*/g, '$1NA NA'));
  return place;
}

test.for([
  'estimate -o @out.dta',
  'align -o @out.dta',
  'align -o @out.dta --missing estimate --leave-out 1',
  'align -o @out.dta --missing drop-specimens',
  'align -o @out.dta --pairs 3-4,5-6,7-8 --symmetric',
  'slide -o @out.dta --curve 1,4,6,8,2 --ignore 3',
  'pca',
  'anova --model logSize --aligned',
  'asymmetry --pairs 3-4,5-6,7-8',
])('%s names a landmark that every specimen lacks, and says what to do', (line) => {
  expect(withoutLandmark5().run(`${line} @flat.tps`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*flat\.tps: landmark 5 is missing in every specimen.*Place it.*\n$/),
  });
});

test.for([
  'estimate --pairs 3-4,5-6,7-8',
  'align --missing estimate --mirror --pairs 3-4,5-6,7-8',
  'align --leave-out 5',
  'align --missing drop-landmarks',
  'slide --curve 1,4,6,8,2 --ignore 5',
])('%s goes on without it, as the message says', (line) => {
  expect(withoutLandmark5().run(`${line} @flat.tps -o @out.dta`).status).toBe(0);
});

test.for([
  'info @thin/thin_1.obj',
  'slide @thin.tps -o @out.dta --surface 8,9 --meshes @thin --mesh-memory 0',
  'align @thin.tps -o @out.dta --meshes @thin --aligned-meshes @out.zip',
  'patch @thin.tps -o @out.dta --atlas @atlas.tps --atlas-mesh @thin/thin_2.obj --meshes @thin',
  'patch @thin.tps -o @out.dta --atlas @atlas.tps --atlas-mesh @thin/thin_1.obj --meshes @thin',
])('%s warns once of a vertex that is not finite', (line) => {
  const { at, run } = workplace();
  appendFileSync(at('thin/thin_1.obj'), 'v nan 0 0\nf 1 2 -1\n');
  const atlas = readFileSync(at('thin-target.tps'), 'utf8');
  writeFileSync(at('atlas.tps'), atlas.replace('LM3=9', 'LM3=10').replace('ID=', '2 2 0.5\nID='));
  const { status, stderr } = run(line);
  expect([status, stderr.match(/thin_1\.obj: left out 1 vertex .* 1 triangle/g)?.length], stderr).toEqual([0, 1]);
});
