import { expect, test } from 'vitest';
import { domeStudy, expectSameReport } from '../../../../testing/messy-study.ts';
import { analyse } from '../../library/analyses.ts';
import { pointOf, withPoints } from '../../model/configuration.ts';
import { alignedSetOf, alignmentSourceOf } from '../align/aligned-set.ts';
import { materialOf } from '../align/material.ts';
import { ANALYSES, analysisCalled } from './analyses/index.ts';
import { requestOf, runAnalysis } from './analysis.ts';

const { study } = domeStudy();
const points = (...numbers) => numbers.map((number) => `p${number}`);
const BLOCKS = { first: points(1, 3, 4, 9, 10), second: points(2, 5, 6, 13, 14), permutations: 19 };
const reportOf = async (...given) => (await analyse(...given)).report;
const asShapes = ({ dims, specimens }) => ({
  file: 'other',
  dims,
  specimens: specimens.map(({ name, coordinates }) => ({ name, coordinates: [...coordinates] })),
});

test.each([
  ['pls', BLOCKS],
  ['cca', BLOCKS],
  ['asymmetry', { individual: 'individual', permutations: 19 }],
])(
  '%s superimposes anew, and gives mirrored specimens that the alignment reflects no weight of their own',
  async (id, options) => {
    const mirrored = await reportOf(domeStudy({ mirrored: true }).study, id, options, { reflect: true });
    expectSameReport(expect, mirrored, await reportOf(study, id, options));
  },
);

test('a block from another file is reflected as the study is', async () => {
  const rWith = async (other) =>
    (await reportOf(study, 'pls', { other: asShapes(other), first: BLOCKS.first, permutations: 0 }, { reflect: true }))
      .r;
  expect(await rWith(domeStudy({ mirrored: true }).study)).toBeCloseTo(await rWith(study), 9);
});

test('blocks are cut from the symmetric component when that is what is analysed', async () => {
  const { aligned } = alignedSetOf(alignmentSourceOf(study, { symmetric: true }));
  const { r } = await reportOf(study, 'pls', BLOCKS, { symmetric: true });
  expect(r).toBeCloseTo((await reportOf({ ...study, specimens: aligned }, 'pls', BLOCKS)).r, 9);
  expect(r).not.toBeCloseTo((await reportOf(study, 'pls', BLOCKS)).r, 3);
});

test.each([
  ['pca', {}],
  ['ordinate', { method: 'between-group', group: 'individual' }],
  ['pls', { attributes: ['age', 'group'], permutations: 0 }],
])('the scores of %s keep their signs however the aligned set lies', async (id, options) => {
  const scoresIn = async (alignment) => {
    const { scores, blocks } = await reportOf(study, id, options, alignment);
    return scores ?? blocks.map((block) => block.scores);
  };
  const principal = await scoresIn({});
  expectSameReport(expect, await scoresIn({ orientation: 'digitised' }), principal);
  expectSameReport(expect, await scoresIn({ orientation: 'landmarks', orientBy: points(6, 3, 1) }), principal);
});

const LEFT_OUT = { leaveOut: points(1, 2) };

test('after landmarks are left out, warnings and refusals give the others their own numbers', async () => {
  const changed = (change) => ({
    ...study,
    specimens: study.specimens.with(0, withPoints(study.specimens[0], change)),
  });
  const doubled = changed([[6, pointOf(study.specimens[0], 4)]]);
  for (const id of ['pca', 'asymmetry'])
    expect((await analyse(doubled, id, id === 'pca' ? {} : { permutations: 0 }, LEFT_OUT)).warnings).toEqual(
      expect.arrayContaining([expect.stringMatching(/coincide in specimen "s1" \(landmarks 5 and 7\)/)]),
    );
  const inLine = changed([2, 3, 4].map((landmark) => [landmark, [landmark, 0, 0]]));
  await expect(analyse(inLine, 'pls', { first: points(3, 4, 5), attributes: ['age'] }, LEFT_OUT)).rejects.toThrow(
    'landmarks 3, 4 and 5 all lie on one line',
  );
  await expect(analyse(study, 'pls', BLOCKS, LEFT_OUT)).rejects.toThrow('the aligned set lacks landmark 1');
  await expect(analyse(study, 'asymmetry', {}, { leaveOut: points(3) })).rejects.toThrow(
    'the counterpart of landmark 4 is left out',
  );
});

test('and so do figures and the methods text', () => {
  const material = materialOf(alignedSetOf(alignmentSourceOf(study, LEFT_OUT)), study);
  const request = requestOf(analysisCalled('pls'), {
    against: 'landmarks',
    first: points(3, 4, 5, 9),
    second: points(6, 13, 14, 20),
    permutations: 0,
  });
  const { methods, charts } = request.analysis.account(runAnalysis(request, material), request.options, material);
  expect(methods).toMatch('landmarks 3:5,9 was related to that of landmarks 6,13,14,20');
  expect(charts.slice(1).map(({ landmarks }) => landmarks.map((at) => at + 1))).toEqual([
    [3, 4, 5, 9],
    [6, 13, 14, 20],
  ]);
});

test('the library ignores no option in silence', async () => {
  await expect(analyse(study, 'anova', { model: 'group', permutation: 9 })).rejects.toThrow('permutation');
  await expect(analyse(study, 'anova', { model: 'group', permutations: -1 })).rejects.toThrow('"permutations"');
  await expect(analyse(study, 'classify', { group: 'group', neighbours: 3 })).rejects.toThrow(
    '"neighbours" goes with "classifier": "neighbours"',
  );
  await expect(analyse(study, 'pls', { ...BLOCKS, attributes: ['age'] })).rejects.toThrow('does not go with');
  await expect(analyse(study, 'anova')).rejects.toThrow('Write a model');
  await expect(analyse(study, 'ANOVA')).rejects.toThrow('There are "pca"');
});

test('no analysis has an option that the saved record or the shared flags would take for their own', () => {
  const taken = [
    'id',
    'kind',
    'table',
    'factor',
    'output',
    'json',
    'aligned',
    'sizes',
    'pairs',
    'template',
    'meshes',
    'saved',
  ];
  expect(
    ANALYSES.flatMap(({ params, shapes }) => Object.keys({ ...params, ...shapes })).filter((key) =>
      taken.includes(key),
    ),
  ).toEqual([]);
});
