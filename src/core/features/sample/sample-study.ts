import { Euler, Matrix4, Vector3 } from 'three';
import { add, lerp } from '../../geometry/vector.ts';
import { configurationOf, indicesUpTo, pointOf, type OnProgress, type Point } from '../../model/configuration.ts';
import { verticesOf, type Mesh } from '../../model/mesh.ts';
import { seededRandom, type Random } from '../../model/random.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { sampleAtlas } from './atlas.ts';

/** How each group's bill differs from the atlas's, as shares of its size. */
const DIETS = {
  seeds: { length: -0.12, depth: 0.3, bend: 0 },
  insects: { length: 0.1, depth: -0.14, bend: -0.03 },
  nectar: { length: 0.5, depth: -0.2, bend: 0.2 },
};
const PER_DIET = 6;

const smoothStep = (share: number) => (share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share));

/** A smooth change of the whole space: one bird's shape, size and pose in the scanner. */
function birdWarp(diet: keyof typeof DIETS, grown: number, { normal }: Random): (point: Point) => Point {
  const length = DIETS[diet].length + 0.2 * (grown - 0.6) + 0.06 * normal();
  const depth = DIETS[diet].depth + 0.045 * normal();
  const bend = DIETS[diet].bend + 0.04 * normal();
  const dome = 0.14 * (0.6 - grown) + 0.025 * normal();
  const [width, skew] = [1 + 0.025 * normal(), 0.012 * normal()];
  const size = 0.86 + 0.2 * grown + 0.12 * DIETS[diet].depth + 0.02 * normal();
  const pose = new Matrix4()
    .makeRotationFromEuler(new Euler(0.12 * normal(), 0.12 * normal(), 0.08 * normal()))
    .scale(new Vector3(size, size, size))
    .setPosition(4 * normal(), 4 * normal(), 4 * normal());
  const moved = new Vector3();
  return (point) => {
    const [x, y, z] = [point[0], point[1], point[2]];
    const bill = smoothStep((x + 1) / 11);
    const forward = (x - 7 + Math.sqrt((x - 7) * (x - 7) + 6)) / 2;
    const thick = 1 + depth * bill + dome * (1 - bill);
    const curl = (forward * forward) / 13;
    moved.set(x + length * forward, -1.5 + (y + 1.5) * thick - bend * curl, z * width * Math.sqrt(thick) + skew * curl);
    moved.applyMatrix4(pose);
    return [moved.x, moved.y, moved.z];
  };
}

/** Eighteen made-up finches of three diets and many ages, each with its mesh. No animal was measured for them. */
export function sampleStudy(onProgress?: OnProgress): { study: Study; meshes: Mesh[] } {
  const { mesh, surface, template, points } = sampleAtlas();
  const vertices = verticesOf(mesh);
  const random = seededRandom(1);
  const diets = Object.keys(DIETS) as (keyof typeof DIETS)[];

  /** Where a person would have clicked: close for fixed landmarks, and off along the curve or the surface for the rest. */
  function digitised(point: Point, landmark: number): Point {
    const { kind } = template.landmarks[landmark];
    const curve = kind === 'curve' && template.curves.find(({ landmarks }) => landmarks.includes(landmark))?.landmarks;
    const along = curve ? lerp(point, points[curve[curve.indexOf(landmark) + 1]], 0.12 * random.normal()) : point;
    const error = () => (kind === 'surface' ? 0.3 : 0.05) * random.normal();
    return surface.closest(add(along, [error(), error(), error()])).point;
  }

  const birds = indicesUpTo(diets.length * PER_DIET).map((at, _, all) => {
    onProgress?.(at / all.length);
    const diet = diets[at % diets.length];
    const age = Math.round(2 + (22 * (((Math.floor(at / diets.length) + 3) % PER_DIET) + random.uniform())) / PER_DIET);
    const warp = birdWarp(diet, Math.log(age / 2) / Math.log(12), random);
    const name = `synthetic_${`${at + 1}`.padStart(2, '0')}`;
    const specimen: Specimen = { ...configurationOf(points.map(digitised).map(warp), 3), name };
    const positions = new Float32Array(mesh.positions.length);
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      const point = warp(pointOf(vertices, vertex));
      for (let axis = 0; axis < 3; axis++) positions[vertex * 3 + axis] = point[axis];
    }
    return { specimen, mesh: { ...mesh, positions }, row: { specimen: name, cells: [diet, `${age}`] } };
  });

  const table = { columns: [{ name: 'diet' }, { name: 'age' }], rows: birds.map(({ row }) => row) };
  return {
    study: { dims: 3, template, specimens: birds.map(({ specimen }) => specimen), table, space: { unit: 'mm' } },
    meshes: birds.map((bird) => bird.mesh),
  };
}
