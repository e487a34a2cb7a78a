import fc from 'fast-check';
import { expect, test } from 'vitest';
import { studyOf } from '../../../testing/small-study.ts';
import { joinStudies } from '../features/align/joined-study.ts';
import { repaired } from '../features/align/mistakes/repair.ts';
import { applyTemplate } from '../features/digitise/apply-template.ts';
import { mergeLandmarks } from '../features/digitise/coincident.ts';
import { reshapeCurve, reverseCurve } from '../features/digitise/curve-edits.ts';
import { reviewQueue } from '../features/digitise/review.ts';
import { curveHandles, moveLandmarksOn, setCurve, withCarriedPoints } from '../features/digitise/specimen-curves.ts';
import { addLandmark, moveLandmarks, removeLandmarks } from '../features/digitise/template-edits.ts';
import { memorySource } from '../formats/byte-source.ts';
import { inspectFile } from '../formats/read.ts';
import { assembleStudy } from '../formats/study/assemble.ts';
import { recordText, specimenFromRecord, specimenRecord } from '../project/project-record.ts';
import { indicesUpTo, isMissing, landmarkCount, placedLandmarks, pointOf } from './configuration.ts';
import {
  BY_HAND,
  emptyLandmarks,
  ESTIMATED,
  placeLandmarks,
  placementOf,
  POINT_ORIGINS,
  withPlacements,
  withReviewed,
} from './placement.ts';

const points = indicesUpTo(8).map((at) => [at, at ** 2, Math.sin(at)]);
const changing = (study, change) => ({ ...study, specimens: study.specimens.map(change) });
const originsOf = (specimen) => indicesUpTo(landmarkCount(specimen)).map((at) => placementOf(specimen, at).by);

const placements = fc
  .record(
    {
      by: fc.constantFrom(...POINT_ORIGINS),
      reviewed: fc.constant(true),
      doubt: fc.constantFrom('far', 'odd, "very"'),
      spread: fc.constantFrom(0.01, 0.2),
    },
    { requiredKeys: ['by'], noNullPrototype: true },
  )
  .map((placement) => (placement.by === 'hand' ? BY_HAND : placement));

test('through any run of edits, and through saving, every point keeps its own placement', () => {
  const step = fc.tuple(fc.nat(), fc.nat(), fc.nat(), placements);
  const property = fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
    let study = studyOf(points);
    // No two points ever lie on one spot, so a position tells which point it is.
    const expected = new Map(points.map((point) => [`${point}`, BY_HAND]));
    for (const [turn, [kind, first, second, placement]] of steps.entries()) {
      const { template } = study;
      const [specimen] = study.specimens;
      const [a, b] = [first, second].map((number) => number % template.landmarks.length);
      const fresh = [100 + turn, 0, 0];
      const setting = (as, change) => (expected.set(`${fresh}`, as), changing(study, change));
      const edits = [
        () => setting(placement, (each) => placeLandmarks(each, [[a, fresh]], placement)),
        () => setting(BY_HAND, (each) => moveLandmarksOn(each, template, new Map([[a, fresh]]))),
        () => setting(ESTIMATED, (each) => repaired(each, { landmarks: [a], repair: { action: 'move', to: fresh } })),
        () => changing(study, (each) => emptyLandmarks(each, [a])),
        () =>
          changing(study, (each) =>
            repaired(each, { landmarks: [a, b], repair: { action: 'relabel', sources: [b, a] } }),
          ),
        () => moveLandmarks(study, [a], b),
        () => addLandmark(removeLandmarks(study, [a])),
        () => (a === b ? study : addLandmark(mergeLandmarks(study, [[a, b]]))),
        () => applyTemplate(study, { ...template, landmarks: template.landmarks.toReversed() }, 'name').study,
        () => changing(study, (each) => specimenFromRecord(JSON.parse(recordText(specimenRecord(each))), 3, template)),
        () => {
          expected.set(`${pointOf(specimen, a)}`, { ...expected.get(`${pointOf(specimen, a)}`), reviewed: true });
          return changing(study, (each) => withReviewed(each, [a]));
        },
      ];
      study = edits[kind % edits.length]();
      const [now] = study.specimens;
      for (const at of indicesUpTo(landmarkCount(now)))
        expect(placementOf(now, at)).toEqual(isMissing(now, at) ? BY_HAND : expected.get(`${pointOf(now, at)}`));
    }
  });
  fc.assert(property, { numRuns: 300 });
});

test('points placed by hand take no room, and those placed alike are stored as one entry', () => {
  const [specimen] = studyOf(points).specimens;
  const carried = withPlacements(specimen, [1, 2, 3, 4, 5, 7], { by: 'carried' });
  expect(specimenRecord(withReviewed(withReviewed(carried, [4]), [7])).placements).toEqual([
    { landmarks: '2:4,6', by: 'carried' },
    { landmarks: '5,8', by: 'carried', reviewed: true },
  ]);
  expect(withPlacements(carried, placedLandmarks(carried), BY_HAND).placements).toBeUndefined();
});

test('a locked point keeps its place and its origin', () => {
  const locked = { ...withPlacements(studyOf(points).specimens[0], [1], ESTIMATED), locked: [1] };
  expect(placeLandmarks(locked, [[1, [9, 9, 9]]], BY_HAND)).toBe(locked);
});

function carriedCurve() {
  const plain = studyOf(points.slice(0, 5));
  const landmarks = plain.template.landmarks.map((each, at) =>
    at % 4 ? { ...each, name: `rim ${at}`, kind: 'curve' } : each,
  );
  const template = { ...plain.template, landmarks, curves: [{ name: 'rim', landmarks: [0, 1, 2, 3, 4] }] };
  const doubts = [{ landmark: 1, reason: 'far' }];
  const specimen = withCarriedPoints(plain.specimens[0], template, plain.specimens[0], [1, 2, 3], doubts);
  return { study: { ...plain, template, specimens: [specimen] }, template, specimen };
}
const queued = (specimen) => reviewQueue([specimen]).map(({ landmark }) => landmark);

test('a carried curve that follows its end is still carried, and one that is redrawn is the user’s', () => {
  const { template, specimen } = carriedCurve();
  const bent = moveLandmarksOn(specimen, template, new Map([[0, [0, 0, 3]]]));
  expect(pointOf(bent, 1)).not.toEqual(pointOf(specimen, 1));
  expect([originsOf(bent), queued(bent)]).toEqual([['hand', 'carried', 'carried', 'carried', 'hand'], [1]]);
  const guessed = withPlacements(specimen, [0], ESTIMATED);
  const redrawn = setCurve(guessed, template, 0, curveHandles(guessed, template, 0).with(2, [2, 4, 5]));
  expect(originsOf(redrawn)).toEqual(['estimated', 'hand', 'hand', 'hand', 'hand']);
});

test('a doubt stays at its end of a curve that is reversed or given more points', () => {
  const { study } = carriedCurve();
  expect(queued(reverseCurve(study, 0).specimens[0])).toEqual([3]);
  const { template, specimens } = reshapeCurve(study, 0, { count: 7 });
  const route = template.curves[0].landmarks;
  expect(route.map((at) => placementOf(specimens[0], at).by)).toEqual(['hand', ...Array(7).fill('carried'), 'hand']);
  expect(queued(specimens[0])).toEqual(route.slice(1, 4));
});

test('the queue holds the doubtful points that are not reviewed, the widest spread first', () => {
  const doubtful = (at) => ({ by: 'automatic', doubt: 'odd', spread: at / 100 });
  const specimen = withPlacements(withPlacements(studyOf(points).specimens[0], [1, 2, 5], doubtful), [3], ESTIMATED);
  expect(queued(withReviewed(specimen, [2]))).toEqual([5, 1]);
  expect(queued(withReviewed(withReviewed(specimen, [2]), [2], false))).toEqual([5, 2, 1]);
});

test('joined structures keep the placements of both', () => {
  const marked = (landmark, placement) =>
    changing(studyOf(points.slice(0, 4)), (each) => withPlacements(each, [landmark], placement));
  const joint = { first: [0, 1, 2], second: [0, 1, 2], angle: 10 };
  const { study } = joinStudies(marked(3, ESTIMATED), marked(1, { by: 'carried' }), joint);
  expect(originsOf(study.specimens[0]).join(' ')).toBe('hand hand hand estimated hand carried hand hand');
});

test('a table of origins speaks of the open study, unless it comes with specimens of its own', async () => {
  const inspected = async (path, text) => ({ path, content: await inspectFile(memorySource(path, text)) });
  const open = changing(studyOf(points.slice(0, 3)), (each) => ({ ...each, name: 'a' }));
  const table = await inspected('origins.csv', 'specimen,landmark,origin,reviewed\na,3,slid,FALSE\n');
  const again = await inspected('slid.tps', 'LM3=3\n0 0 0\n1 0 0\n0 1 0\nID=a\n');
  expect(originsOf(assembleStudy([table], open).study.specimens[0])).toEqual(['hand', 'hand', 'slid']);
  expect(originsOf(assembleStudy([again, table], open).study.specimens[0])).toEqual(['hand', 'hand', 'hand']);
});

test('a table of origins from before the template was reordered is refused', async () => {
  const open = changing(studyOf(points.slice(0, 3)), (each) => ({ ...each, name: 'a' }));
  async function droppedWith(name) {
    const text = `specimen,landmark,origin,reviewed,name\na,3,slid,FALSE,${name}\n`;
    const content = await inspectFile(memorySource('origins.csv', text));
    return assembleStudy([{ path: 'origins.csv', content }], open);
  }
  const [first, , last] = open.template.landmarks.map(({ name }) => name);
  for (const name of [last, 'renamed since'])
    expect(originsOf((await droppedWith(name)).study.specimens[0])).toEqual(['hand', 'hand', 'slid']);
  const refused = await droppedWith(first);
  expect(originsOf(refused.study.specimens[0])).toEqual(['hand', 'hand', 'hand']);
  expect(refused.failures[0].reason).toContain('is landmark 3 here, but 1 in the study');
});
