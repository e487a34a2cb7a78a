import { expect, test } from 'vitest';
import { studyOf } from '../../../../testing/small-study.ts';
import { emptyProject } from '../../project/project.ts';
import { measurementRows } from './measurements.ts';
import { withTemplateParts } from './renumbering.ts';
import { convertUnit, withUnit } from './unit-edits.ts';

const line = [[0, 0, 0], [127, 0, 0], null];
const file = { id: 'a', name: 'a', size: 1 };

function projectOf(unit, ...extras) {
  const study = withTemplateParts(studyOf(...extras.map(() => line)), {
    measurements: [{ name: 'L', landmarks: [0, 1] }],
  });
  const specimens = study.specimens.map((specimen, at) => ({ ...specimen, ...extras[at] }));
  return { ...emptyProject, study: withUnit({ ...study, specimens }, unit) };
}

test.each([
  ['cm', 12.7],
  ['m', 0.127],
  ['µm', 127_000],
  ['in', 5],
])('127 mm in %s are %d', (unit, length) => {
  const { study } = convertUnit(projectOf('mm', { drawn: [{ handles: Float64Array.of(127, 0, 0) }] }), unit);
  expect(measurementRows(study)).toEqual([
    ['specimen', `L (${unit})`],
    ['a', length],
  ]);
  expect(study.specimens[0].drawn[0].handles[0]).toBe(length);
  expect(study.specimens[0].coordinates[6]).toBeNaN();
});

test('landmarks stay on their pixels, and pixels are not passed off as the unit', () => {
  const surface = { kind: 'photo', file };
  const { study } = convertUnit(projectOf('mm', { surface, scale: 0.5 }, { surface }), 'um');
  expect(study.specimens.map(({ coordinates, scale = 1 }) => coordinates[3] / scale)).toEqual([254, 127]);
  expect(measurementRows(study).map(([, length]) => length)).toEqual(['L (um)', 127_000, NaN]);
});

test('landmarks are not converted off their scans, nor from an unknown unit', () => {
  expect(() => convertUnit(projectOf('mm', {}, { surface: { kind: 'mesh', file } }), 'cm')).toThrow(/scans/);
  expect(() => convertUnit(projectOf('voxels', {}), 'cm')).toThrow(/voxels/);
});
