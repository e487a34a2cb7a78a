import {
  centroidSize,
  indicesUpTo,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  withPoints,
} from '../src/core/model/configuration.ts';
import { orderOf, reversal } from '../src/core/features/align/mistakes/finding.ts';

const pick = (items, random) => items[Math.floor(random.uniform() * items.length)];
const reordered = (shape, landmarks, sources) =>
  selectLandmarks(shape, orderOf(landmarks, sources, shape.coordinates.length / shape.dims));
const rotated = (items) => [...items.slice(1), items[0]];

function runOf(shape, least, most, random) {
  const placed = placedLandmarks(shape);
  const length = least + Math.floor(random.uniform() * (Math.min(most, placed.length) - least + 1));
  const start = Math.floor(random.uniform() * (placed.length - length + 1));
  return placed.slice(start, start + length);
}

function swap(shape, pair) {
  return { shape: reordered(shape, pair, pair.toReversed()), kind: 'swapped', landmarks: pair };
}

/** Each spoils one specimen, and says what a finding should call it. `other` is another specimen of the study. */
export const plantings = {
  'any two swapped': (shape, random) => swap(shape, random.shuffle(placedLandmarks(shape)).slice(0, 2)),
  'two in a row swapped': (shape, random) => swap(shape, runOf(shape, 2, 2, random)),
  'three to six exchanged'(shape, random) {
    const landmarks = random.shuffle(placedLandmarks(shape)).slice(0, pick([3, 4, 5, 6], random));
    return { shape: reordered(shape, landmarks, rotated(landmarks)), kind: 'misordered' };
  },
  'a run shifted by one'(shape, random) {
    const run = runOf(shape, 3, 12, random);
    return { shape: reordered(shape, run, rotated(run)), kind: 'misordered' };
  },
  'all shuffled'(shape, random) {
    const placed = placedLandmarks(shape);
    return { shape: reordered(shape, placed, random.shuffle([...placed])), kind: 'misordered' };
  },
  'curve reversed'(shape, random, { curves }) {
    const run = curves.length > 0 ? pick(curves, random).landmarks : runOf(shape, 4, 12, random);
    return { shape: selectLandmarks(shape, reversal(run, shape.coordinates.length / shape.dims)), kind: 'reversed' };
  },
  mirrored(shape, random) {
    const axis = pick(indicesUpTo(shape.dims), random);
    const coordinates = shape.coordinates.map((value, at) => (at % shape.dims === axis ? -value : value));
    return { shape: { ...shape, coordinates }, kind: 'mirrored' };
  },
  'different unit'(shape, random) {
    const factor = pick([10, 1000, 25.4], random) ** pick([1, -1], random);
    return { shape: { ...shape, coordinates: shape.coordinates.map((value) => value * factor) }, kind: 'unit' };
  },
  'stray point'(shape, random) {
    const placed = placedLandmarks(shape);
    const landmark = pick(placed, random);
    const direction = indicesUpTo(3).map((axis) => (axis < shape.dims ? random.normal() : 0));
    const radius = centroidSize(shape) / Math.sqrt(placed.length);
    const step = ((0.25 + 0.75 * random.uniform()) * radius) / Math.hypot(...direction);
    const [x, y, z] = pointOf(shape, landmark).map((value, axis) => value + step * direction[axis]);
    return { shape: withPoints(shape, [[landmark, [x, y, z]]]), kind: 'stray', landmarks: [landmark] };
  },
  duplicate(shape, _random, { other }) {
    const coordinates = other.coordinates.map((value) => Number(value.toPrecision(6)));
    return { shape: { ...shape, coordinates }, kind: 'duplicate' };
  },
};

/** Plants one mistake in a random specimen. `isNamed` says whether findings have its kind, specimen and landmarks. */
export function plant(name, { specimens, curves = [] }, random) {
  const [index, otherIndex] = random.shuffle(indicesUpTo(specimens.length));
  const planted = plantings[name](specimens[index], random, { curves, other: specimens[otherIndex] });
  const culprit = planted.kind === 'duplicate' ? Math.max(index, otherIndex) : index;
  const names = ({ specimen, kind, landmarks }) =>
    specimen === culprit &&
    kind === planted.kind &&
    (planted.landmarks ?? []).every((landmark) => landmarks.includes(landmark));
  return {
    index: culprit,
    kind: planted.kind,
    specimens: specimens.with(index, { ...specimens[index], coordinates: planted.shape.coordinates }),
    isNamed: (findings) => findings.some(names),
  };
}
