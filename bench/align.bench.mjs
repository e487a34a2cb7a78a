// Generalised Procrustes against geomorph and Morpho, and how its time grows with each count.
import { loadSource, makeStudy, peerSeconds, report, sideBySide } from './harness.mjs';

const { superimpose, findMistakes, selectLandmarks, indicesUpTo, loadStudy } = await loadSource(
  'src/core/shape/superimposition.ts',
  'src/core/features/align/mistakes/find-mistakes.ts',
  'src/core/model/configuration.ts',
  'src/cli/io/input.ts',
);

const study = makeStudy({ specimens: 1000, surface: 952, triangles: 0 });
const { specimens } = await loadStudy(study.file);
const repeated = (items, times) => Array(times).fill(items).flat();
// Copies are shifted a little, so that no two landmarks coincide.
const denser = (shape, times) => {
  const { coordinates } = selectLandmarks(shape, repeated(indicesUpTo(1000), times));
  return { ...shape, coordinates: coordinates.map((value, at) => value + Math.floor(at / 3000) / 7) };
};
const studies = {
  '1,000 specimens × 1,000 landmarks': specimens,
  '4,000 specimens × 1,000 landmarks': repeated(specimens, 4).map((shape) => denser(shape, 1)),
  '1,000 specimens × 4,000 landmarks': specimens.map((shape) => denser(shape, 4)),
};
const works = Object.entries(studies).map(([label, shapes]) => [label, () => superimpose(shapes)]);
const [[first, time], ...larger] = Object.entries(await sideBySide(Object.fromEntries(works), 5));

report(`Align ${first}`, time, peerSeconds('align', study), 3);
for (const [label, longer] of larger) report(`Align ${label}`, longer, { 'four times the first': 4 * time });
report(`Check ${first}`, (await sideBySide({ check: () => findMistakes(specimens) }, 1)).check);
