// How far suggested landmarks lie from the true ones, on real scans. Each specimen is suggested from five others, after
// its first few landmarks. It needs the folder of real studies beside the checkout.
import { readdirSync } from 'node:fs';
import { loadSource, realData } from './harness.mjs';

const data = realData();
const source = await loadSource(
  'src/core/features/digitise/suggestions.ts',
  'src/core/features/digitise/mean-shape.ts',
  'src/core/geometry/surface-index.ts',
  'src/core/geometry/vector.ts',
  'src/core/model/configuration.ts',
  'src/core/linalg/quantile.ts',
  'src/cli/io/input.ts',
);
const { centroidSize, digitisedMean, distance, indicesUpTo, median, pointOf, suggestLandmarks, withPoints } = source;

const mirrored = (shape) => ({
  ...shape,
  coordinates: shape.coordinates.map((value, at) => (at % 3 ? value : -value)),
});

const rows = [];
for (const [folder, counts] of [
  ['automatic/molars', [4, 6, 8, 12]],
  ['mice', [4, 8, 12, 35]],
]) {
  const files = readdirSync(data + folder).filter((name) => /\.(dta|json)$/.test(name));
  const study = await source.loadStudy(files.map((name) => `${data}${folder}/${name}`));
  const { specimens, template } = study;
  const meshes = await Promise.all(specimens.map(({ name }) => source.loadMesh(`${data}${folder}/${name}.ply`)));
  const surfaces = meshes.map((mesh) => new source.SurfaceIndex(mesh));
  for (const placed of counts) {
    const open = indicesUpTo(template.landmarks.length).slice(placed);
    const errors = (side) =>
      specimens.map((truth, at) => {
        const others = [1, 2, 3, 4, 5].map((step) => side(specimens[(at + step) % specimens.length]));
        const begun = withPoints(
          truth,
          open.map((landmark) => [landmark, null]),
        );
        const { points } = suggestLandmarks(begun, digitisedMean({ ...study, specimens: others }), surfaces[at]);
        const misses = open.map((landmark) => distance(points.get(landmark), pointOf(truth, landmark)));
        return (100 * Math.hypot(...misses) * Math.sqrt(template.landmarks.length / open.length)) / centroidSize(truth);
      });
    const start = performance.now();
    const same = errors((shape) => shape);
    const ms = Math.round((performance.now() - start) / specimens.length);
    const figures = { median: median(same), worst: Math.max(...same), 'from the other side': median(errors(mirrored)) };
    rows.push({
      folder,
      placed,
      ...Object.fromEntries(Object.entries(figures).map(([k, v]) => [k, +v.toFixed(1)])),
      ms,
    });
  }
}
console.log("Root-mean-square error of a specimen's suggestions, in % of its radius:");
console.table(rows);
