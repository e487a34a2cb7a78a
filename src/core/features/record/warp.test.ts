import fc from 'fast-check';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { vertexNormals } from '../../geometry/normals.ts';
import { centroidSize, configurationOf, withPoints } from '../../model/configuration.ts';
import { seededRandom } from '../../model/random.ts';
import { emptyStudy } from '../../model/study.ts';
import { plainTemplate } from '../../model/template.ts';
import { emptyProject } from '../../project/project.ts';
import { withStudy } from '../../project/renames.ts';
import { renameSpecimen } from '../digitise/specimen-edits.ts';
import { renameLandmark } from '../digitise/template-edits.ts';
import { recordingSchema, warpSchema } from './settings.ts';
import { writeWarpGlb } from './warp-export.ts';
import { blendNormals, blendWeights, warpSurface } from './warp-geometry.ts';
import { blendAt, EASINGS, warpFrameCount, warpPosition } from './warp-sequence.ts';
import { computedShape, suggestWarp, warpShapes } from './warp-shapes.ts';

const near = (found, wanted, digits = 9) => {
  expect(found.length).toBe(wanted.length);
  wanted.forEach((value, at) => expect(found[at]).toBeCloseTo(value, digits));
};
const positionsOf = (sequence) =>
  Array.from({ length: warpFrameCount(sequence) }, (_, frame) => warpPosition(frame, sequence));

describe('the frames of a warp', () => {
  test('n steps give n + 1 frames, and a palindrome 2n without repeating an end', () => {
    expect(positionsOf({ shapes: 2, steps: 4 })).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expect(positionsOf({ shapes: 3, steps: 2, palindrome: true })).toEqual([0, 0.5, 1, 1.5, 2, 1.5, 1, 0.5]);
  });

  test.each(EASINGS)('with %s easing they meet every shape and never turn back', (easing) => {
    const positions = positionsOf({ shapes: 3, steps: 5, easing });
    expect([positions[0], positions[5], positions[10]]).toEqual([0, 1, 2]);
    expect(positions).toEqual(positions.toSorted());
  });
});

describe('blended normals', () => {
  const triangles = Uint32Array.of(0, 1, 2, 0, 2, 3, 0, 3, 1, 1, 3, 2);
  const blended = (shapes, faces, position) => {
    const [terms, weights] = [blendNormals(shapes, faces, 1), blendWeights(position, shapes.length)];
    const sum = terms[0].map((_, at) => terms.reduce((total, term, index) => total + weights[index] * term[at], 0));
    return [0, 3, 6, 9].flatMap((at) => new Vector3().fromArray(sum, at).normalize().toArray());
  };

  test('equal the normals of the blended mesh', () =>
    fc.assert(
      fc.property(fc.nat(), fc.double({ min: 0, max: 2, noNaN: true }), (seed, position) => {
        const random = seededRandom(seed);
        const shapes = [0, 1, 2].map(() => new Float32Array(12).map(random.normal));
        near(
          blended(shapes, triangles, position),
          vertexNormals({ positions: new Float32Array(blendAt(shapes, position)), triangles }),
          3,
        );
      }),
    ));

  test('do not cancel where triangles are wound against their neighbours', () => {
    const flat = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0);
    const mixed = Uint32Array.of(0, 1, 2, 0, 3, 2, 0, 3, 4, 0, 1, 4);
    near(blended([flat, flat], mixed, 0.5).slice(0, 3), [0, 0, 1]);
  });
});

const CORNERS = [
  [0, 0, 0],
  [2, 0, 0],
  [0, 3, 0],
  [0, 0, 4],
  [2, 2, 2],
];
const specimen = (name, points, more = {}) => ({ ...configurationOf(points, 3), name, ...more });
const scan = { surface: { kind: 'mesh', file: { id: '1', name: 'a.ply', size: 1 } } };
const a = specimen('a', CORNERS, scan);
const turned = specimen(
  'turned',
  CORNERS.map(([x, y, z]) => [10 - 2 * y, 2 * x, 2 * z]),
);
const bent = specimen('bent', CORNERS.with(4, [3, 2, 2]));
const studyOf = (...specimens) => ({ ...emptyStudy, template: plainTemplate(5), specimens });
const warpOf = (names, fields = {}) =>
  warpSchema.parse({ shapes: names.map((name) => ({ kind: 'specimen', name })), ...fields });

describe('the shapes of a warp', () => {
  const study = studyOf(turned, a, bent);

  test('are fitted to the first with or without scaling, or not at all', () => {
    const last = (fit) => warpShapes(warpOf(['a', 'turned'], { fit }), study).shapes[1];
    near(last('similarity').coordinates, a.coordinates);
    expect(centroidSize(last('rigid'))).toBeCloseTo(2 * centroidSize(a), 9);
    near(last('none').coordinates, turned.coordinates);
  });

  test('exaggeration leads away from the first shape, or from the middle', () => {
    const xs = (centred) =>
      warpShapes(warpOf(['a', 'bent'], { fit: 'none', exaggeration: 3, centred }), study).shapes.map(
        ({ coordinates }) => coordinates[12],
      );
    near([...xs(false), ...xs(true)], [2, 5, 1, 4]);
  });

  test('computed shapes are brought to the place and size of the mesh that they bend', () => {
    const shapes = [turned, turned].map((shape) => computedShape(shape, study));
    near(warpShapes(warpSchema.parse({ shapes, fit: 'none' }), study).shapes[1].coordinates, a.coordinates);
  });

  test('a computed shape keeps apart landmarks that share a name', () => {
    const alike = {
      ...studyOf(bent),
      template: { ...study.template, landmarks: Array(5).fill({ name: 'point', kind: 'fixed' }) },
    };
    near(
      warpShapes(warpSchema.parse({ shapes: [computedShape(a, alike)] }), alike).shapes[0].coordinates,
      a.coordinates,
    );
  });

  test('a mirrored specimen is turned over if the alignment reflects', () => {
    const mirrored = specimen(
      'left',
      CORNERS.map(([x, y, z]) => [-x, y, z]),
    );
    near(
      warpShapes(warpOf(['a', 'left']), studyOf(a, mirrored), { reflect: true }).shapes[1].coordinates,
      a.coordinates,
    );
  });

  test('a landmark that one shape lacks is left out of all', () => {
    const { shapes, leftOut } = warpShapes(warpOf(['a', 'bent']), studyOf(a, withPoints(bent, [[1, null]])));
    expect([leftOut, shapes[0].coordinates[3]]).toEqual([[1], NaN]);
  });

  test('a specimen that has gone is named', () => {
    expect(() => warpShapes(warpOf(['a', 'gone']), study)).toThrow(/"gone", which is no longer in the study/);
  });

  test('the suggestion runs from a specimen with a mesh to the one least like it', () => {
    expect(suggestWarp(study).shapes.map(({ name }) => name)).toEqual(['a', 'bent']);
  });
});

test('a vertex on a landmark follows it, also far from the origin', () => {
  const far = ({ coordinates }) => ({ dims: 3, coordinates: coordinates.map((value) => value + 1e6) });
  const mesh = {
    positions: new Float32Array(a.coordinates),
    offset: [1e6, 1e6, 1e6],
    triangles: Uint32Array.of(0, 1, 4),
  };
  const { positions, farthest } = warpSurface(mesh, far(a), [far(a), far(bent)]);
  near(positions[1], bent.coordinates, 5);
  expect(farthest).toBeCloseTo(1, 5);
});

test('an exported animation passes through the shapes at the times of their frames', async () => {
  const shapes = [a, bent, turned];
  const positions = shapes.map(({ coordinates }) => new Float32Array(coordinates));
  const chunks = writeWarpGlb({
    shapes,
    sequence: { shapes: 3, steps: 10, palindrome: true },
    frameRate: 10,
    surface: { mesh: { positions: positions[0], triangles: Uint32Array.of(0, 1, 4) }, positions, colour: '#ffffff' },
    landmarks: { radius: 0.1, colour: '#0072b2' },
    links: { pairs: [[4, 0]], radius: 0.05, colour: '#000000' },
  });
  const { scene, animations } = await new GLTFLoader().parseAsync(
    new Uint8Array(Buffer.concat([...chunks])).buffer,
    '',
  );
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(animations[0]).play();
  scene.updateMatrixWorld();
  expect(animations[0].duration).toBe(4);
  const [surface, balls, rods] = scene.children;
  const vertexOf = (part, vertex) => part.localToWorld(part.getVertexPosition(vertex, new Vector3()));
  for (const [time, position] of [
    [0, 0],
    [1, 1],
    [1.5, 1.5],
    [2, 2],
    [3.5, 0.5],
  ]) {
    mixer.setTime(time);
    const wanted = new Vector3().fromArray(blendAt(positions, position), 12);
    const last = balls.geometry.attributes.position.count - 1;
    near(
      [vertexOf(surface, 4), vertexOf(balls, last), vertexOf(rods, 0)].map((at) => at.distanceTo(wanted)),
      [0, 0.1, 0.05],
      5,
    );
  }
});

test('landmarks in one place, as where two curves meet, do not stop a warp', () => {
  const [from, to] = [CORNERS, CORNERS.with(4, [3, 2, 2])].map((points) => configurationOf([...points, points[1]], 3));
  const mesh = { positions: new Float32Array(a.coordinates), triangles: Uint32Array.of(0, 1, 4) };
  near(warpSurface(mesh, from, [from, to]).positions[1], bent.coordinates, 5);
});

test('a warp is the same after its specimen and a landmark are renamed', () => {
  const before = studyOf(a, bent);
  const shapes = [{ kind: 'specimen', name: 'a' }, computedShape(bent, before)];
  const recording = recordingSchema.parse({ warps: [{ shapes, surface: 'a' }] });
  const after = renameLandmark(renameSpecimen(before, 'a', 'holotype'), 4, 'tip');
  const [warp] = withStudy({ ...emptyProject, study: before, recording }, after).recording.warps;
  near(warpShapes(warp, after).shapes[1].coordinates, warpShapes(recording.warps[0], before).shapes[1].coordinates);
});
