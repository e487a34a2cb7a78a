import { describe, expect, test } from 'vitest';
import { withPoints, type Configuration } from '../../model/configuration.ts';
import { seededRandom } from '../../model/random.ts';
import { emptyStudy } from '../../model/study.ts';
import { plainTemplate } from '../../model/template.ts';
import { alignedSetOf, alignmentSourceOf } from '../align/aligned-set.ts';
import { materialOf } from '../align/material.ts';
import { pca } from '../statistics/analyses/ordination.ts';
import { requestOf, runAnalysis } from '../statistics/analysis.ts';
import { visitingShapes, visitorsFrom } from './visitors.ts';

const random = seededRandom(3);
const template = {
  ...plainTemplate(8),
  pairs: [
    [0, 1],
    [2, 3],
    [4, 5],
  ] as const,
};

describe.each([2, 3] as const)('in %iD', (dims) => {
  const base = Array.from({ length: 8 * dims }, random.normal);
  const specimens = Array.from({ length: 12 }, (_, at) => ({
    name: `s${at}`,
    dims,
    coordinates: Float64Array.from(base, (value) => (1 + at / 6) * (value + 0.08 * random.normal())),
  }));
  const turnedAndMoved = ({ coordinates }: Configuration): Configuration => ({
    dims,
    coordinates: coordinates.map((value, at) => 40 + [-coordinates[at + 1], coordinates[at - 1], value][at % dims]),
  });
  function projecting(shapes, settings = {}, sizeCorrected = false) {
    const study = { ...emptyStudy, dims, template, specimens };
    const material = materialOf(alignedSetOf(alignmentSourceOf(study, settings)), study);
    return runAnalysis(
      requestOf(pca, { sizeCorrected, project: { file: 'new.csv', dims, specimens: shapes } }),
      material,
    );
  }

  test.each([
    [{}, false],
    [{}, true],
    [{ scale: false }, false],
    [{ use: ['1', '2', '3', '5', '7'] }, true],
    [{ leaveOut: ['2', '7'] }, false],
    [{ symmetric: true }, false],
  ])(
    'a specimen of the study, turned and moved, lands on its own scores with %j (size corrected: %s)',
    (settings, corrected) => {
      const { space, projected } = projecting([turnedAndMoved(specimens[4])], settings, corrected);
      expect(projected.scores[0]).toHaveLength(space.labels.length);
      projected.scores[0].forEach((score, axis) => expect(score).toBeCloseTo(space.scores[4][axis], 8));
    },
  );

  test('holes are estimated and named, and a specimen that cannot be placed does not stop the rest', () => {
    const collapsed = { dims, name: 'flat', coordinates: new Float64Array(8 * dims) };
    const { scores, warnings } = projecting([collapsed, withPoints(specimens[2], [[3, null]])]).projected;
    expect(scores.map((row) => row.every(Number.isFinite))).toEqual([true]);
    expect(warnings).toEqual([
      expect.stringContaining('Could not place "flat"'),
      'Estimated the missing landmarks of "s2".',
    ]);
  });
});

test('a visitor follows its landmarks by name, and has y turned to run as the study has it', () => {
  const study = { ...emptyStudy, dims: 2, template: plainTemplate(3), space: { yAxis: 'up' } } as const;
  const specimens = [{ name: 'a', dims: 2, coordinates: Float64Array.of(1, 2, NaN, NaN, 5, 6) }] as const;
  const [visitor] = visitorsFrom({ ...study, specimens, space: { yAxis: 'down' } }, study);
  const reordered = { ...study, template: { ...study.template, landmarks: study.template.landmarks.toReversed() } };
  expect(visitingShapes(reordered, { inputs: [] }, [visitor], false).specimens[0].coordinates).toEqual([
    5,
    -6,
    NaN,
    NaN,
    1,
    -2,
  ]);
});
