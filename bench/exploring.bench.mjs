// A step of a drag through the morphospace, against bending the scan by a new spline at every step.
import { join } from 'node:path';
import { loadSource, makeStudy, report, sideBySide } from './harness.mjs';

const { LiveWarp, thinPlateSpline, vertexNormals, verticesOf, loadStudy, loadMesh } = await loadSource(
  'src/core/shape/live-warp.ts',
  'src/core/shape/spline.ts',
  'src/core/geometry/normals.ts',
  'src/core/model/mesh.ts',
  'src/cli/io/input.ts',
);

const study = makeStudy({ specimens: 3, surface: 952, triangles: 500_000 });
const [from, first, second] = (await loadStudy(study.file)).specimens;
const mesh = await loadMesh(join(study.folder, 'meshes', `${from.name}.ply`));
const vertices = verticesOf(mesh);
const at = (a, b) =>
  from.coordinates.map((value, i) => value + a * (first.coordinates[i] - value) + b * (second.coordinates[i] - value));
const lit = (positions) => vertexNormals({ positions, triangles: mesh.triangles });

const warp = new LiveWarp(vertices, from, from);
for (const known of [at(1, 0), at(0, 1)]) warp.to(known);
const { live, afresh } = await sideBySide({
  live: () => lit(warp.to(at(0.3, -0.6))),
  afresh: () =>
    lit(new Float32Array(thinPlateSpline(from, { dims: 3, coordinates: at(0.3, -0.6) }).warp(vertices).coordinates)),
});
report('A drag step, 500,000 triangles × 1,000 landmarks', live, { 'a new spline': afresh });
