import { unzipSync } from 'fflate';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { expectClose, mirrored, randomlyMoved, sampleOf } from '../../../../testing/shapes.ts';
import { cross, dot } from '../../../core/geometry/vector.ts';
import { indicesUpTo, pointOf, selectLandmarks, withPoints } from '../../../core/model/configuration.ts';
import { verticesOf } from '../../../core/model/mesh.ts';
import { seededRandom } from '../../../core/model/random.ts';
import { emptyStudy } from '../../../core/model/study.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import { meshOn } from '../../../core/shape/comparison.ts';
import { meanShape } from '../../../core/shape/procrustes.ts';
import { loadMesh, loadStudy } from '../../io/input.ts';
import { saveMesh, saveStudy } from '../../io/output.ts';

const PAIRS = '1-2,3-4,5-6,7-8';
const shapes = sampleOf({ pairs: 4 });
const read = async (path) => (await loadStudy(path)).specimens;

async function written(path, specimens) {
  await saveStudy(path, { ...emptyStudy, template: plainTemplate(specimens[0].coordinates.length / 3), specimens });
  return path;
}

const CORNERS = [0, 1, 2, 8];

/** A tetrahedron on four of the landmarks, facing outward. */
function meshOf(shape) {
  const mesh = meshOn(selectLandmarks(shape, CORNERS), Uint32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2));
  return signedVolume(mesh) > 0 ? mesh : { ...mesh, triangles: mesh.triangles.toReversed() };
}

function signedVolume(mesh) {
  const corner = (at) => pointOf(verticesOf(mesh), mesh.triangles[at]);
  return [0, 3, 6, 9].reduce((sum, at) => sum + dot(corner(at), cross(corner(at + 1), corner(at + 2))), 0);
}

test('align writes the mean, the sizes and the asymmetry beside the aligned set', async () => {
  const path = scratchFolder();
  const file = await written(path('in.dta'), shapes);
  const extras = ['--mean', path('mean.dta'), '--sizes', path('sizes.csv'), '--asymmetric', path('rest.dta')];
  const report = morphoscope(
    'align',
    file,
    '-o',
    path('out.csv'),
    '--pairs',
    PAIRS,
    '--symmetric',
    '--json',
    ...extras,
  ).report();
  expectClose((await read(path('mean.dta')))[0], meanShape(await read(path('out.csv'))));
  expectClose(
    (await read(path('rest.dta'))).map(({ coordinates }) => Math.hypot(...coordinates)),
    report.asymmetry,
  );
  expect(readFileSync(path('sizes.csv'), 'utf8')).toContain(
    `s2,${report.centroidSize[1]},${report.distanceToMean[1]},0,`,
  );
});

test('aligned meshes lie on their aligned landmarks, and a reflected one faces outward', async () => {
  const path = scratchFolder();
  const mixed = shapes.with(1, mirrored(shapes[1]));
  mkdirSync(path('meshes'));
  for (const shape of mixed.slice(0, 2)) await saveMesh(path(`meshes/${shape.name}.ply`), meshOf(shape));
  const flags = ['--reflect', '--meshes', path('meshes'), '--aligned-meshes', path('out.zip')];
  const { stderr } = morphoscope('align', await written(path('in.dta'), mixed), '-o', path('out.dta'), ...flags);
  expect(stderr).toMatch(/Reflected 1 specimen[^]*No mesh was found for "s3"/);
  writeFileSync(path('s2.ply'), unzipSync(readFileSync(path('out.zip')))['s2.ply']);
  const mesh = await loadMesh(path('s2.ply'));
  expectClose(verticesOf(mesh), selectLandmarks((await read(path('out.dta')))[1], CORNERS), 1e-6);
  expect(signedVolume(mesh)).toBeGreaterThan(0);
});

test('holes are refused with the ways out, and nothing is written', async () => {
  const path = scratchFolder();
  const file = await written(path('in.dta'), shapes.with(2, withPoints(shapes[2], [[4, null]])));
  const { status, stderr } = morphoscope('align', file, '-o', path('out.dta'));
  expect([status, existsSync(path('out.dta'))]).toEqual([1, false]);
  expect(stderr).toMatch(/in\.dta: landmarks are missing in specimen "s3" \(landmark 5\).*--missing/);
  expect(
    morphoscope('align', file, '-o', path('out.dta'), '--missing', 'drop-specimens', '--json').report().names,
  ).toHaveLength(7);

  const { estimated } = morphoscope('estimate', file, '-o', path('full.dta'), '--pairs', PAIRS, '--json').report();
  expect(estimated).toEqual([[], [], [5], [], [], [], [], []]);
  expectClose((await read(path('full.dta')))[2], shapes[2], 0.2);
});

test.each([['--tangent', '--no-scale'], ['--symmetric'], ['--nearest', '3'], ['--orient', 'up'], ['--use', 'a']])(
  'align %s is bad usage',
  (...flags) => expect(morphoscope('align', 'in.dta', '-o', 'out.dta', ...flags).status).toBe(2),
);

test('fit matches several targets by name, and carries a mesh', async () => {
  const path = scratchFolder();
  const random = seededRandom(1);
  const moved = shapes.slice(0, 3).map((shape) => randomlyMoved(shape, random, 3));
  const [file, targets] = [await written(path('in.dta'), moved), await written(path('to.dta'), shapes.toReversed())];
  await saveMesh(path('s2.ply'), meshOf(moved[1]));
  expect(morphoscope('fit', file, '--to', targets, '--apply', path('s2.ply'), '-o', path('out.ply')).status).toBe(0);
  expectClose(verticesOf(await loadMesh(path('out.ply'))), selectLandmarks(shapes[1], CORNERS), 1e-4);
  expect(morphoscope('fit', targets, '--to', file, '-o', path('out.dta')).stderr).toMatch(/none is called "s8"/);
});

test('check names a swap, and can write the study repaired', async () => {
  const path = scratchFolder();
  const swapped = { ...shapes[5], ...selectLandmarks(shapes[5], indicesUpTo(12).with(2, 9).with(9, 2)) };
  const file = await written(path('in.dta'), shapes.with(5, swapped));
  const { findings } = morphoscope(
    'check',
    file,
    '--json',
    '--repaired',
    path('out.dta'),
    '-o',
    path('out.csv'),
  ).report();
  expect(findings).toEqual([
    { name: 's6', kind: 'swapped', landmarks: [3, 10], message: 'Landmarks 3 and 10 are swapped.' },
  ]);
  expect(readFileSync(path('out.csv'), 'utf8').split('\n')[1]).toMatch(/^s6,.*swapped/);
  expect((await read(path('out.dta')))[5].coordinates).toEqual(shapes[5].coordinates);
});
