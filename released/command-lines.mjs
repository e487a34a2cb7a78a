// Command lines as users of the first release wrote them. They run in a copy of fixtures/released/inputs.

const TABLE = '--table table.csv';
const PAIRS = '--pairs 3-4,5-6,7-8';
const SAVED = '-o out.csv --json';
const SEMILANDMARKS = '--curve 1,13:14,2 --curve 5,15:16,6 --curve 9,17:18,10 --surface 19:22';
const ATLAS = '--atlas atlas.tps --atlas-mesh meshes/solid_1.ply --meshes meshes';

const each = (start, ...ends) => ends.map((end) => `${start} ${end}`.trim());

/** The flags that settle an ambiguous file, on files that need them. */
const ambiguous = (command, rest, { stem = 'flat', landmarks = 8 } = {}) => [
  `${command} ${stem}.dat ${rest} --landmarks ${landmarks}`,
  `${command} ${stem}.points ${rest} --format csv --dims 3`,
];
const SOLID = { stem: 'solid', landmarks: 12 };

const files = [
  ...each('info', 'holes.tps --json', 'meshes/solid_1.ply --json', 'photos --json', 'one.tps two.tps --json'),
  ...ambiguous('info', '--json'),
  ...each(
    'convert first.tps -o',
    ...['dta', 'nts', 'tps', 'csv', 'tsv', 'txt', 'pts', 'pp', 'fcsv', 'mrk.json'].map((end) => `out.${end}`),
    'out.landmarkAscii',
    'out.csv --as long-csv',
    'out.zip --as r',
  ),
  ...each('convert photos/a.tps photos/a.png -o', 'out.tem', 'out.ljson', 'out.pts --as ibug'),
  ...each('convert meshes/solid_1.ply -o', 'out.ply', 'out.obj', 'out.stl', 'out.glb'),
  ...each('convert', 'repeats.tps -o out.tem --merge-repeats', 'one.tps -o out.ljson --template flat.template.json'),
  'convert skulls.morphoscope -o out.csv',
  ...ambiguous('convert', '-o out.dta', SOLID),
];

const shape = [
  ...each(
    'align few.tps -o out.dta --json',
    '--reflect --tangent --use 1:6 --orient digitised --mean mean.tps --sizes sizes-out.csv',
    '--no-scale --leave-out 7,8 --orient 1,2',
    `--reflect ${PAIRS} --symmetric --asymmetric asymmetric.dta`,
    '--reflect --template flat.template.json --orient principal',
  ),
  ...each(
    'align holes.tps -o out.dta --json --missing',
    'estimate --nearest 2',
    `estimate --mirror ${PAIRS}`,
    'drop-landmarks',
    'drop-specimens',
  ),
  'align fixed.tps -o out.dta --meshes meshes --aligned-meshes out.zip',
  ...ambiguous('align', '-o out.dta', SOLID),
  ...each(
    'fit few.tps --to one.tps -o out.dta --json',
    '--no-scale --reflect',
    '--weights 1,0.5,1,1,0,1,1,2 --weighted-centre',
  ),
  'fit first.tps --to second.tps -o out.obj --apply meshes/solid_1.ply',
  ...ambiguous('fit', '--to first.tps -o out.dta', SOLID),
  ...each('estimate holes.tps -o out.tps --json', '--nearest 2', PAIRS, '--template flat.template.json'),
  ...ambiguous('estimate', '-o out.dta', SOLID),
  'articulate first.tps first.tps -o out.dta --first 1,2,5,9 --second 3,4,6,10 --angle 30 --json',
  'articulate solid.dat solid.dat -o out.dta --first 1,2,5 --second 3,4,6 --angle 0 --landmarks 12',
  'articulate solid.points solid.points -o out.dta --first 1,2,5 --second 3,4,6 --angle 90 --format csv --dims 3',
  ...each(`check mistakes.tps ${SAVED}`, '--curve 1,3,5,7,2 --repaired out.tps', '--template flat.template.json'),
  ...ambiguous('check', '--json'),
];

const slidingOf = (start, thin) => [
  ...each(
    `${start} -o out.dta --json`,
    `${SEMILANDMARKS} --step 0.5 --tolerance 1e-3 --pairs 5-9,6-10,7-11,8-12,15-17,16-18,19-21,20-22 --ignore 3`,
    '--template solid.template.json --symmetric --iterations 2 --no-recursive --hold-on-curves --method bending',
    `${SEMILANDMARKS} --method procrustes --step 1 --use 1:12 --iterations 1 --weights ${'1,'.repeat(21)}0.5`,
    `${SEMILANDMARKS} --meshes meshes --smooth-normals --no-project-fixed --iterations 2 --mesh-memory 0 --workers 2`,
    '--surface 7:22 --meshes meshes --no-growth-check --tolerance 0 --iterations 12 --workers 1',
  ),
  `${thin} -o out.dta --surface 8,9 --meshes thin --keep-side --iterations 1`,
];

const sliding = [
  'warp meshes/solid_1.ply --from first.tps --to second.tps -o out.obj --json --workers 2',
  ...ambiguous('warp', '--from first.tps --to second.tps -o out.dta', SOLID),
  ...slidingOf('slide solid.tps', 'slide thin.tps'),
  'slide few.tps -o out.dta --json --curve 1,3,5,7,2 --iterations 1 --no-initial-fit --scaled-mean --mean mean.dta',
  ...ambiguous('slide', '-o out.dta --curve 1,5,6,2 --iterations 1', SOLID),
  ...slidingOf('relax solid.tps --to target.tps', 'relax thin.tps --to thin-target.tps'),
  ...ambiguous('relax', '--to first.tps -o out.dta --curve 1,5,6,2 --iterations 1', SOLID),
  ...each(
    `patch fixed.tps ${ATLAS} -o out.dta --json`,
    '--curve 1,13:14,2 --iterations 1 --workers 2',
    '--template solid.template.json',
  ),
  ...ambiguous('patch', `${ATLAS} -o out.dta`, SOLID),
];

/** `rest` is what the command cannot go without. `grouped` makes it depend on whether `site` holds numbers or groups. */
function statisticsOf(command, rest, ends, { grouped, adjusts = true, aligns = true, saved = SAVED }) {
  const start = `${command} flat.tps ${TABLE}`;
  return [
    ...each(`${start} ${saved}`, ...ends),
    ...(aligns ? [`${start} ${saved} ${grouped ?? rest} --factor site`] : []),
    ...(aligns ? [`${start} ${saved} ${rest} --aligned --sizes sizes.csv${adjusts ? ' --size-corrected' : ''}`] : []),
    ...(adjusts ? [`${start} --json ${rest} --average individual`] : []),
    ...ambiguous(command, `${TABLE} ${saved} ${rest}`),
  ].map((line) => line.replace(/ +/g, ' '));
}

const SHUFFLED = '--permutations 49 --seed 3';
const covariationOf = (command, own) =>
  statisticsOf(
    command,
    '--attribute weight --permutations 9',
    [
      `--with other.tps --components 2 --within individual ${SHUFFLED} ${own}`,
      '--with other.tps --aligned --align-with --components 1 --permutations 9',
      '--first 1:4 --second 5:8 --components 1 --permutations 9',
      '--attribute age --attribute weight --no-standardise --permutations 9',
    ],
    { grouped: '--attribute site --permutations 9' },
  );

const statistics = [
  ...statisticsOf('pca', '--components 2', ['--project two.tps'], {}),
  ...statisticsOf(
    'ordinate',
    '--method between-group --group group',
    [
      '--method canonical --group known --components 3 --project two.tps --seed 3',
      '--method discriminant --group group --between 2 --within 0.5 --components 2',
    ],
    { grouped: '--method between-group --group site' },
  ),
  ...statisticsOf('neighbours', '--count 1', ['--of flat_3 --components 2'], {}),
  ...statisticsOf('cluster', '--minimum 2', ['--radius 0.012 --minimum 2 --components 2'], {}),
  ...statisticsOf(
    'sweep',
    '--time size --steps 2',
    ['--time age --window gaussian --width 2 --at 3,6 --group group --means means.dta', '--time age --window uniform'],
    { adjusts: false, grouped: '--time age --group site --steps 2' },
  ),
  ...statisticsOf('anova', '--model logSize+group', [`--model age*group --within individual ${SHUFFLED}`], {
    grouped: '--model site',
  }),
  ...statisticsOf(
    'pairwise',
    '--group group',
    [
      `--group group --model age+group --null-model 1 --means means.dta ${SHUFFLED}`,
      '--group side --within individual',
    ],
    { grouped: '--group group --model site+group' },
  ),
  ...statisticsOf('disparity', '--group group', [`--group group:side --model 1 ${SHUFFLED}`], {
    grouped: '--group group --model site',
  }),
  ...statisticsOf(
    'allometry',
    '',
    [`--on age --group group --within individual --corrected corrected.dta ${SHUFFLED}`],
    { grouped: '--group site' },
  ),
  ...statisticsOf('repeatability', '--individual individual', [`--individual group ${SHUFFLED}`], { adjusts: false }),
  ...statisticsOf('average-replicates', '--individual individual --table-out individuals.csv', [], {
    adjusts: false,
    saved: '-o out.dta --json',
  }),
  ...statisticsOf(
    'asymmetry',
    PAIRS,
    [`--template flat.template.json --individual individual ${SHUFFLED}`, '--side side --individual individual'],
    { adjusts: false, aligns: false },
  ),
  ...covariationOf('pls', ''),
  ...covariationOf('cca', '--shrinkage 0.5'),
  ...statisticsOf(
    'classify',
    '--group group',
    [
      '--group known --method neighbours --neighbours 3 --folds 3 --seed 3 --within individual',
      '--group group --method lda --components 2 --balanced',
      '--group group --no-balanced',
    ],
    { grouped: '--group site --components 2' },
  ),
];

const TWO = 'photos/a.png photos/b.png';

const blendsOf = (start) => [
  ...each(
    `${start} -o out.png`,
    '--background warped --method spline --landmark-format tem --json',
    '--background averaged --edge seamless --method triangles --landmark-format ibug',
    '--background first --edge hard --template photo.template.json --feature jaw --landmark-format ljson',
    '--background black --edge soft --landmark-format none',
    '--background transparent --feature 1:3 --landmark-format tps',
  ),
  `${start} -o out.jpg --quality 30`,
];

const photos = [
  ...each(
    'prepare photos --steps steps.json -o out',
    '--json --template photo.template.json --workers 2 --image-format png --landmark-format tem',
    '--image-format jpeg --quality 30 --landmark-format ibug',
    '--image-format webp --landmark-format ljson',
    '--image-format tiff --landmark-format none',
  ),
  'prepare photos/a.png --steps label-steps.json -o out --table photos.csv --landmark-format tps',
  ...blendsOf(`morph ${TWO}`),
  ...each(`morph ${TWO} -o out.png`, '--amount 0.25 --align', '--shape 0.1 --colour 0.9', '--frames 3'),
  ...blendsOf('average photos'),
  'average photos -o out.tif --weights 1,0.5,2 --no-align',
  ...each(
    `hybrid ${TWO}`,
    '-o out.png --emphasis near --match-shape --method spline --json --landmark-format tem',
    '-o out.png --emphasis far --grey --method triangles --template photo.template.json --landmark-format ljson',
    '-o out.png --emphasis balanced --sizes --landmark-format none',
    '-o out.jpg --quality 30 --landmark-format ibug',
    '-o out.png --landmark-format tps',
  ),
];

export const SUCCESSES = [...files, ...shape, ...sliding, ...statistics, ...photos];

export const BAD_DATA = [
  'info absent.dta',
  'align holes.tps -o out.dta',
  'pca holes.tps',
  `anova flat.tps ${TABLE} --model colour`,
  'slide solid.tps -o out.dta --surface 19:23',
  'serve absent.dta',
  // These take any column as groups, so that only a refusal shows that they read the flag.
  ...[
    'pca',
    'neighbours',
    'cluster',
    'sweep --time age',
    'ordinate --method canonical --group group',
    'classify --group group',
    'repeatability --individual individual',
    'average-replicates --individual individual',
  ].map((start) => `${start} flat.tps ${TABLE} --factor colour -o out.csv`),
];

export const BAD_USAGE = [
  'algin few.tps',
  'info',
  'info few.tps --colour',
  'info few.tps --dims 4',
  'info few.tps --format unknown',
  'convert few.tps',
  'convert few.tps -o out.unknown',
  'align few.tps -o out.dta --tangent --no-scale',
  'align few.tps -o out.dta --symmetric',
  'align few.tps -o out.dta --mean out.dta',
  'align few.tps -o out.dta --use one',
  'fit few.tps --to one.tps -o out.dta --weighted-centre',
  'slide solid.tps -o out.dta',
  'slide solid.tps -o out.dta --surface 19:22 --method unknown',
  'pca flat.tps --sizes sizes.csv',
  'anova flat.tps --model a+',
  'pls flat.tps --with other.tps --second 1:4',
  `morph ${TWO} -o out.png --frames 3 --amount 0.5`,
  'serve --port 70000',
];

/** Serving does not end by itself, and is watched apart from the rest. */
export const SERVING = ['serve few.tps photos --port 0 --no-open', 'few.tps --port 0'];
