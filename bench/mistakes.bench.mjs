// Plants each kind of mistake in real studies, and counts how many are named and how many sound specimens are flagged.
// It needs the folder of real studies beside the checkout. TRIALS sets the plantings of each kind in each study,
// and STUDIES, a pattern, picks studies by name.
import { readdirSync } from 'node:fs';
import { loadSource, realData } from './harness.mjs';

const data = realData();
const { findMistakes, withRepairs, procrustesDistance, plant, plantings, seededRandom, loadStudy, parseLandmarkList } =
  await loadSource(
    'src/core/features/align/mistakes/find-mistakes.ts',
    'src/core/features/align/mistakes/repair.ts',
    'src/core/shape/fit.ts',
    'src/core/model/random.ts',
    'src/core/model/landmark-list.ts',
    'src/cli/io/input.ts',
    'testing/planted-mistakes.ts',
  );

const TRIALS = Number(process.env.TRIALS ?? 10);
const SEED = Number(process.env.SEED ?? 3);
const filesOf = (folder, ending) =>
  readdirSync(data + folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

const sets = [
  ['skulls', ['skulls/skulls.dta']],
  ['salamanders', ['salamanders/salamanders.dta']],
  ['hummingbirds', ['hummingbirds/hummingbirds.dta'], ['1,11:15,7', '1,16:20,10', '2,21:25,8']],
  ['rats', ['rats/rats.dta']],
  ['scallops', ['scallops/scallops.dta'], ['5:16,1']],
  ['frogs', filesOf('frogs', '.dta')],
  ['mice', filesOf('mice', '.json')],
  ['faces', filesOf('faces', '.tem')],
  ...filesOf('articulated', '.dta').map((file) => [file, [file]]),
];

const kinds = Object.fromEntries(Object.keys(plantings).map((kind) => [kind, { planted: 0, named: 0, restored: 0 }]));
const studies = {};
for (const [name, files, lists = []] of sets.filter(([each]) => each.match(process.env.STUDIES ?? ''))) {
  const { specimens, template } = await loadStudy(files.map((file) => data + file));
  const curves = lists.map((list) => ({ name: list, landmarks: parseLandmarkList(list, template.landmarks.length) }));
  const flagged = new Set(findMistakes(specimens, { curves }).findings.map(({ specimen }) => specimen));
  const row = (studies[name] = { specimens: specimens.length, flagged: flagged.size, planted: 0, named: 0 });
  const random = seededRandom(SEED);
  for (const [kind, tally] of Object.entries(kinds))
    for (let trial = 0; trial < TRIALS; trial++) {
      const planted = plant(kind, { specimens, curves }, random);
      const { findings } = findMistakes(planted.specimens, { curves });
      const named = planted.isNamed(findings);
      const own = findings.filter((finding) => finding.specimen === planted.index && finding.kind === planted.kind);
      const mended = withRepairs(planted.specimens[planted.index], own);
      tally.restored += named && procrustesDistance(mended, specimens[planted.index]) < 1e-9 ? 1 : 0;
      for (const count of [tally, row]) [count.planted, count.named] = [count.planted + 1, count.named + Number(named)];
    }
}

// A stray is estimated and a duplicate excluded, so neither comes back exactly; and shape is blind to units.
for (const kind of ['stray point', 'duplicate', 'different unit']) delete kinds[kind].restored;
console.table(kinds);
console.table(studies);
const total = (column) => Object.values(studies).reduce((sum, row) => sum + row[column], 0);
const share = (part, whole) =>
  `${total(part)} of ${total(whole)} (${((100 * total(part)) / total(whole)).toFixed(1)}%)`;
console.log(`Named ${share('named', 'planted')}; flagged when untouched ${share('flagged', 'specimens')}.`);
