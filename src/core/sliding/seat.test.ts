import fc from 'fast-check';
import { expect, test } from 'vitest';
import { configurationOf, indicesUpTo, pointOf } from '../model/configuration.ts';
import { plainTemplate } from '../model/template.ts';
import { relax } from './crew.ts';
import { planSliding, semilandmarksOf } from './plan.ts';
import { inOrder, trackThrough } from './seat.ts';

test('whatever they want, points stay in order and pinned ones stay put', () => {
  const wishes = fc.array(fc.tuple(fc.double({ min: -9, max: 9, noNaN: true }), fc.nat(5)), { minLength: 3 });
  fc.assert(
    fc.property(wishes, fc.boolean(), (list, closed) => {
      const track = trackThrough(
        indicesUpTo(list.length),
        list.map((_, at) => [at, at % 2, 0]),
        closed,
      );
      const pinned = list.map(([, die]) => die === 0);
      const stations = inOrder(
        track,
        list.map(([move], at) => track.stations[at] + move),
        pinned,
      );
      const lap = closed ? [...stations, stations[0] + track.lengths.at(-1)] : stations;
      lap.slice(1).forEach((station, at) => expect(station).toBeGreaterThan(lap[at]));
      stations.forEach((station, at) => pinned[at] && expect(station).toBeCloseTo(track.stations[at], 12));
    }),
  );
});

const onArc = (turn) => [Math.cos(Math.PI * turn), Math.sin(Math.PI * turn)];
const arc = (spacing) =>
  configurationOf([...indicesUpTo(9).map((at) => onArc((at / 8) ** spacing)), [0, -1], [0.3, 0]], 2);
const curves = [indicesUpTo(9)];
const offArc = ({ slid }) => Math.max(...curves[0].map((at) => Math.abs(Math.hypot(...pointOf(slid[0], at)) - 1)));

test('held points stay on the digitised line, or on the drawn one, where free ones leave it', async () => {
  const handles = Float64Array.from(indicesUpTo(33).flatMap((at) => onArc(1 - at / 32)));
  expect(offArc(await relax([arc(2)], arc(1), { curves }))).toBeGreaterThan(0.1);
  expect(offArc(await relax([arc(2)], arc(1), { curves, holdOnCurves: true }))).toBeLessThan(0.07);
  const drawn = await relax([{ ...arc(2), drawn: [{ handles }] }], arc(1), {
    curves,
    holdOnCurves: true,
    tolerance: 1e-12,
  });
  expect(offArc(drawn)).toBeLessThan(1e-3);
  expect(pointOf(drawn.slid[0], 4)[0]).toBeCloseTo(0, 2);
});

test("a template's fixed landmarks stay put, even within a curve or on a ring", () => {
  const kinds = 'fcfcf' + 'ccfc' + 'ccc';
  const landmarks = [...kinds].map((kind) => ({ name: kind, kind: kind === 'f' ? 'fixed' : 'curve' }));
  const lists = [
    [0, 1, 2, 3, 4],
    [5, 6, 7, 8, 5],
    [9, 10, 11, 9],
  ];
  const template = { ...plainTemplate(0), landmarks, curves: lists.map((list) => ({ name: '', landmarks: list })) };
  const { roles, warnings } = planSliding(semilandmarksOf(template), 12, 2, 'it');
  expect([roles.map((role) => role[0]).join(''), warnings]).toEqual([kinds, []]);
});
