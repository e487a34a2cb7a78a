import fc from 'fast-check';
import { expect, test } from 'vitest';
import { studyOf } from '../../../../testing/small-study.ts';
import { ball } from '../../../../testing/solids.ts';
import { parseTemplate, serialiseTemplate } from '../../formats/template-file.ts';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { distance } from '../../geometry/vector.ts';
import { missingLandmarks, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { BY_HAND, placeLandmarks } from '../../model/placement.ts';
import { plainTemplate } from '../../model/template.ts';
import { emptyProject } from '../../project/project.ts';
import { projectFromRecord, projectRecord, specimenRecord } from '../../project/project-record.ts';
import { applyTemplate } from './apply-template.ts';
import { coincidentLandmarks, mergeLandmarks } from './coincident.ts';
import {
  addCurve,
  curveFromDrawnLines,
  curveThrough,
  drawNewCurve,
  removeCurve,
  reshapeCurve,
  reverseCurve,
} from './curve-edits.ts';
import { measurementRows } from './measurements.ts';
import { followMovedEnds, setCurve } from './specimen-curves.ts';
import {
  addGroup,
  addLandmark,
  addLinks,
  addMeasurement,
  addPairs,
  describeLosses,
  moveLandmarks,
  nameLandmarks,
  removeLandmarks,
} from './template-edits.ts';

const corners = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, -1, 0],
];
const start = studyOf(corners, corners.map((point) => point.map((value) => 2 * value)).with(4, null));
const names = ({ template }) => template.landmarks.map(({ name }) => name);
const surface = new SurfaceIndex(ball());

test('reordering carries points, marks and relations along', () => {
  const marked = { ...start, specimens: [{ ...start.specimens[0], locked: [3] }] };
  const { template, specimens } = moveLandmarks(addMeasurement(addPairs(marked, [[0, 3]]), [3, 1, 2]), [3], 0);
  expect(pointOf(specimens[0], 0)).toEqual([-1, 0, 0]);
  expect(specimens[0].locked).toEqual([0]);
  expect(template.pairs).toEqual([[1, 0]]);
  expect(template.measurements[0].landmarks).toEqual([0, 2, 3]);
});

test('removing a landmark says what went with it', () => {
  const before = addLinks(addPairs(start, [[0, 3]]), [0, 1, 2]);
  expect(describeLosses(before, removeLandmarks(before, [0]))).toBe('2 placed points, 1 pair and 1 link');
});

test('curves that meet share a landmark, are evenly spaced, and follow it when it moves', () => {
  const options = { count: 5, reach: 0.05, surface };
  const one = drawNewCurve(
    start,
    'a',
    [
      [0.999, 0.02, 0],
      [0, 1, 0],
    ],
    options,
  );
  const two = drawNewCurve(
    one,
    'a',
    [
      [0, 1, 0],
      [0, 0.6, -0.8],
    ],
    options,
  );
  const [first, second] = two.template.curves.map(({ landmarks }) => landmarks);
  expect([first[0], first.at(-1), second[0]]).toEqual([0, 1, 1]);
  expect(names(two).at(-1)).toBe('Curve 2 end');
  expect(missingLandmarks(two.specimens[1])).toHaveLength(12);
  const gaps = (specimen) =>
    first.slice(1).map((to, at) => distance(pointOf(specimen, first[at]), pointOf(specimen, to)));
  for (const gap of gaps(two.specimens[0])) expect(gap).toBeCloseTo(2 * Math.sin(Math.PI / 24), 2);
  const dragged = followMovedEnds(
    placeLandmarks(two.specimens[0], [[1, [0.5, 0.866, 0]]], BY_HAND),
    two.template,
    [1],
    surface,
  );
  for (const gap of gaps(dragged)) expect(gap).toBeCloseTo(2 * Math.sin(Math.PI / 36), 2);
});

test('a curve from a file takes another count on every specimen, and reverses without moving a point', () => {
  const line = (step) => [0, 1, 2, 3].map((at) => [at * step, 0, 0]);
  const study = reshapeCurve(curveThrough(studyOf(line(1), line(2)), [0, 1, 2, 3]), 0, { count: 5 });
  const along = ({ template, specimens }) =>
    template.curves[0].landmarks.map((index) => pointOf(specimens[1], index)[0]);
  expect(along(study)).toEqual([0, 1, 2, 3, 4, 5, 6].map((x) => expect.closeTo(x, 9)));
  expect(along(reverseCurve(study, 0))).toEqual(along(study).toReversed());
  expect(removeCurve(study, 0, { keepPoints: true }).specimens[1].coordinates).toEqual(study.specimens[1].coordinates);
});

test('redrawing a curve leaves a fixed landmark on its way where it is', () => {
  const line = studyOf([...[0, 0.1, 1, 1.1, 5].map((x) => [x, 0, 0]), [1, 1, 0], [1, 2, 0]]);
  const { template, specimens } = curveThrough(curveThrough(line, [2, 5, 6]), [0, 1, 2, 3, 4]);
  const redrawn = setCurve(specimens[0], template, 1, [
    [0, 0, 0],
    [7, 0, 0],
  ]);
  expect([0, 1, 2, 3, 4].map((index) => pointOf(redrawn, index)[0])).toEqual(
    [0, 0.5, 1, 4, 7].map((x) => expect.closeTo(x, 9)),
  );
});

test('outlines of unequal length become one curve', () => {
  const outlines = [
    [0, 0, 0, 4, 0, 0],
    [0, 0, 0, 1, 0, 0, 8, 0, 0],
  ];
  const specimens = start.specimens.map((each, at) => ({
    ...each,
    drawn: [{ handles: new Float64Array(outlines[at]) }],
  }));
  const study = curveFromDrawnLines({ ...start, specimens }, { count: 3 });
  expect(study.template.curves[0].landmarks).toEqual([5, 6, 7, 8, 9]);
  expect(study.specimens.map((each) => pointOf(each, 6)[0])).toEqual([1, 2].map((x) => expect.closeTo(x, 6)));
});

test('a template is matched by name, and a digitised landmark that it lacks is kept', () => {
  const named = nameLandmarks(start, 'tip\tfront of the bill\neye\ncrown\nnape\nchin');
  const { template } = nameLandmarks({ ...start, specimens: [], template: plainTemplate(0) }, 'nape\ntip\ngape');
  const { study, warnings } = applyTemplate(named, template);
  expect(names(study)).toEqual(['nape', 'tip', 'gape', 'eye', 'crown', 'chin']);
  expect([0, 1, 2, 3].map((index) => pointOf(study.specimens[0], index)[0])).toEqual([-1, 1, NaN, 0]);
  expect(warnings).toHaveLength(2);
  expect(named.template.landmarks[0].description).toBe('front of the bill');
  expect(() => nameLandmarks(start, 'tip\ntip')).toThrow('two landmarks would be named "tip"');
});

test('a pasted cell of several lines stays one cell, and quotes in a plain list stay', () => {
  const [first, second] = nameLandmarks(start, 'tip\t"front of\r\nthe ""bill"""\r\neye\t').template.landmarks;
  expect([first.description, second.name]).toEqual(['front of the "bill"', 'eye']);
  expect(names(nameLandmarks(start, '"A" point\n"B')).slice(0, 2)).toEqual(['"A" point', '"B']);
});

test('only landmarks that coincide in every specimen are merged', () => {
  const study = addLinks(studyOf([...corners, corners[0], corners[1]], [...corners, corners[0], [5, 5, 5]]), [5, 2]);
  expect(coincidentLandmarks(study)).toEqual([[0, 5]]);
  expect(mergeLandmarks(study).template.links).toEqual([[0, 2]]);
});

test('measurements are exported for every specimen, and are missing where a landmark is', () => {
  const study = addMeasurement(addMeasurement({ ...start, space: { unit: 'mm' } }, [0, 3], 'width'), [0, 1, 4], 'gape');
  expect(measurementRows(study)).toEqual([
    ['specimen', 'width (mm)', 'gape (degrees)'],
    ['a', 2, expect.closeTo(45, 12)],
    ['b', 4, NaN],
  ]);
});

const EDITS = [
  (study) => addLandmark(study),
  (study, [a]) => removeLandmarks(study, [a]),
  (study, [a, b, c]) => moveLandmarks(study, [a, b], c),
  (study, [a, b]) => addLinks(addPairs(study, [[a, b]]), [a, b]),
  (study, picks) => addMeasurement(addGroup(study, picks), picks),
  (study, [a, b], _, closed) => addCurve(study, { count: 3, start: a, end: b, closed }),
  (study, picks, _, closed) => curveThrough(study, closed ? [...picks, picks[0]] : picks),
  (study, [a], _, closed) =>
    drawNewCurve(
      study,
      'a',
      [
        [a, 1, 1],
        [2, 2, a],
        [3, 0, 1],
      ],
      { count: 4, reach: 0.1, closed },
    ),
  (study, [a], curve, closed) => (curve >= 0 ? reshapeCurve(study, curve, { count: 2 + (a % 4), closed }) : study),
  (study, _, curve) => (curve >= 0 ? reverseCurve(study, curve) : study),
  (study, _, curve, keepPoints) => (curve >= 0 ? removeCurve(study, curve, { keepPoints }) : study),
  (study) => mergeLandmarks(study),
];

test('after any run of edits the study can be saved and read back, and a fixed point is where it was put', () => {
  const step = fc.tuple(fc.constantFrom(...EDITS), fc.array(fc.nat(60), { minLength: 3, maxLength: 3 }), fc.boolean());
  const property = fc.property(fc.array(step, { minLength: 4, maxLength: 14 }), (steps) => {
    let study = nameLandmarks(start, 'p0\np1\np2\np3\np4');
    for (const [change, draws, flag] of steps) {
      const { landmarks, curves } = study.template;
      try {
        if (landmarks.length > 0)
          study = change(
            study,
            draws.map((draw) => draw % landmarks.length),
            draws[1] % curves.length,
            flag,
          );
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
    }
    expect(parseTemplate(serialiseTemplate(study.template))).toEqual(study.template);
    const record = { ...projectRecord({ ...emptyProject, study }), specimens: study.specimens.map(specimenRecord) };
    expect(projectFromRecord(record).project.study).toEqual(study);
    study.template.landmarks.forEach(({ name }, index) => {
      if (/^p\d$/.test(name)) expect(distance(pointOf(study.specimens[0], index), corners[name[1]])).toBeLessThan(1e-6);
    });
  });
  fc.assert(property, { numRuns: 300 });
});
