import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { hasRealData, shared } from '../../../../testing/real-data.ts';
import { reference, writeReferenceStudy } from '../../../../testing/reference-study.ts';
import { expectNear } from '../../../../testing/samples.ts';

function study() {
  const path = scratchFolder();
  const [file, table] = writeReferenceStudy(path());
  return { path, file, table, run: (command, ...flags) => morphoscope(command, file, '--table', table, ...flags) };
}

const linesOf = (path) => readFileSync(path, 'utf8').trim().split(/\r?\n/);

test('pca writes scores, and specimens that are projected again land on their own', () => {
  const { path, file, run } = study();
  const { variance, scores, projected } = run(
    'pca',
    '--project',
    file,
    '--components',
    '3',
    '-o',
    path('scores.csv'),
    '--json',
  ).report();
  expectNear(variance, reference.variance);
  expectNear(projected.scores.flat(), scores.flat(), 1e-8);
  expect(linesOf(path('scores.csv')).slice(0, 2)).toEqual(['specimen,PC1,PC2,PC3', `s1,${scores[0]}`]);
});

test('anova gives the same table from an aligned file with its sizes, and refuses to guess them', () => {
  const { path, file, table } = study();
  morphoscope('align', file, '--tangent', '-o', path('aligned.csv'), '--sizes', path('sizes.csv'));
  const anova = (...flags) =>
    morphoscope('anova', path('aligned.csv'), '--table', table, '--model', 'logSize + group * sex', '--json', ...flags);
  const { terms } = anova('--aligned', '--sizes', path('sizes.csv')).report();
  expectNear(
    terms.map(({ f }) => f),
    reference.anova['logSize + group * sex'].f.slice(0, 4),
  );
  for (const flags of [[], ['--aligned']])
    expect(anova(...flags)).toMatchObject({ status: 1, stderr: expect.stringMatching(/centroid size 1/) });
});

test('pairwise, disparity, pls and asymmetry give the reference values', () => {
  const { run } = study();
  const report = (...words) => run(...words, '--permutations', '9', '--json').report();
  expectNear(
    report('pairwise', '--group', 'group', '--model', 'logSize + group').pairs.map(({ distance }) => distance),
    reference.pairwise.distance,
  );
  expectNear(
    report('disparity', '--group', 'group').groups.map(({ variance }) => variance),
    reference.disparity.variance,
  );
  expectNear(report('pls', '--first', '1:4', '--second', '5:8').singularValues, reference.pls.singularValues);
  expectNear(
    report('asymmetry', '--pairs', '1-2,3-4,5-6', '--individual', 'animal').terms.map(({ f }) => f),
    reference.objectSymmetry.f.slice(0, 3),
    1e-5,
  );
}, 30_000);

test('written averages and corrected shapes analyse as the flags that make them do', () => {
  const { path, run } = study();
  run('allometry', '--corrected', path('corrected.csv'));
  expectNear(
    morphoscope('pca', path('corrected.csv'), '--aligned', '--json').report().variance,
    run('pca', '--size-corrected', '--json').report().variance,
    1e-9,
  );
  run('average-replicates', '--individual', 'animal', '-o', path('means.csv'), '--table-out', path('animals.csv'));
  const model = ['--model', 'logSize + group', '--json'];
  const [written, direct] = [
    morphoscope('anova', path('means.csv'), '--table', path('animals.csv'), ...model),
    run('anova', '--average', 'animal', ...model),
  ];
  expectNear(...[written, direct].map((each) => each.report().terms.map(({ f }) => f)), 1e-3);
}, 30_000);

test('clusters come back as a table of attributes', () => {
  const { path, run } = study();
  const { clusters } = run(
    'cluster',
    '--components',
    '2',
    '--radius',
    '0.008',
    '--minimum',
    '3',
    '-o',
    path('clusters.csv'),
    '--json',
  ).report();
  expect(linesOf(path('clusters.csv')).slice(1)).toEqual(
    clusters.map((number, at) => `s${at + 1},${number ? `cluster ${number}` : 'noise'}`),
  );
});

test('bad data exits with 1 and names the files; bad usage exits with 2; neither writes anything', () => {
  const { path, table, run } = study();
  writeFileSync(
    table,
    linesOf(table)
      .filter((line) => !line.startsWith('s7,'))
      .join('\n'),
  );
  expect(run('anova', '--model', 'sex', '-o', path('out.csv'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/table\.csv: .*"s7"/),
  });
  expect(existsSync(path('out.csv'))).toBe(false);
  for (const words of [
    ['anova', '--model', 'sex +'],
    ['pls'],
    ['asymmetry'],
    ['classify', '--group', 'sex', '--folds', '1'],
  ])
    expect(run(...words).status).toBe(2);
}, 30_000);

test.runIf(hasRealData)('the rats grow, and their numbers are pointed out as codes', () => {
  const rats = (model) =>
    morphoscope(
      'anova',
      shared('data/rats/rats.dta'),
      '--table',
      shared('data/rats/table.csv'),
      '--model',
      model,
      '--within',
      'rat',
      '--json',
    );
  expect(rats('rat + log(days)').stderr).toMatch(/factor\(rat\)/);
  expect(rats('factor(rat) + log(days)').report().terms).toMatchObject([
    { df: 17 },
    { df: 1, p: 0.001, permuted: 'within' },
  ]);
});
