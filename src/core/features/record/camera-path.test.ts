import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { cameraPath, cameraSpin } from '../../library/motion.ts';
import { posePath } from './pose-path.ts';
import { cameraFromRgl, cameraToRgl, parseKeyFile, serialiseKeyFile } from './rgl-view.ts';

const cases = JSON.parse(readFileSync(new URL('../../../../fixtures/rgl-camera-paths.json', import.meta.url), 'utf8'));
const numbersOf = ({ userMatrix, scale, zoom, fov }) => [...userMatrix.flat(), ...scale, zoom, fov];
const gap = (a, b) => Math.max(...numbersOf(a).map((value, at) => Math.abs(value - numbersOf(b)[at])));

const turnedAboutZ = (degrees) => {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return {
    userMatrix: [
      [cos, -sin, 0, 0],
      [sin, cos, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ],
  };
};
const degreesOf = ({ userMatrix }) => (Math.atan2(userMatrix[1][0], userMatrix[0][0]) * 180) / Math.PI;

describe('camera paths', () => {
  test.each(cases)(
    'a $method path with $extrapolate ends equals rgl to 1e-9',
    ({ keys, samples, method, extrapolate }) => {
      const path = cameraPath(keys, { method, extrapolate });
      for (const sample of samples) expect(gap(path(sample.time), sample)).toBeLessThan(1e-9);
    },
  );

  test('rotation takes the short way', () => {
    const path = cameraPath([turnedAboutZ(170), turnedAboutZ(-150)], { method: 'linear' });
    expect(degreesOf(path(0.5))).toBeCloseTo(-170, 9);
  });

  test('a cycle that makes a full turn goes on turning the same way, with no jolt where it closes', () => {
    const path = cameraPath([0, 120, 240, 360].map(turnedAboutZ), { extrapolate: 'cycle' });
    for (let time = -4; time < 8; time += 0.05) {
      const step = (degreesOf(path(time + 0.05)) - degreesOf(path(time)) + 360) % 360;
      expect(Math.abs(step - 6)).toBeLessThan(0.1);
    }
  });

  test('any path passes through its keys and never jumps', () => {
    const part = fc.integer({ min: -9, max: 9 });
    const quaternion = fc.tuple(part, part, part, part).filter((parts) => parts.some(Boolean));
    const ends = fc.constantFrom('oscillate', 'cycle', 'constant', 'natural');
    fc.assert(
      fc.property(fc.array(quaternion, { minLength: 2, maxLength: 6 }), ends, (turns, extrapolate) => {
        const keys = [...turns, turns[0]].map((turn, time) => {
          const orientation = new Quaternion(...turn).normalize().toArray();
          return { time, orientation, target: [0, 0, 0], scale: [1, 1, 1], zoom: 1, fieldOfView: 30 };
        });
        const path = posePath(keys, { extrapolate });
        const angle = (a, b) => new Quaternion(...a.orientation).angleTo(new Quaternion(...b.orientation));
        for (const key of keys) expect(angle(path(key.time), key)).toBeLessThan(1e-6);
        const steps = Array.from({ length: 800 }, (_, at) => angle(path(at / 50 - 1), path((at + 1) / 50 - 1)));
        expect(Math.max(...steps)).toBeLessThan(0.2);
      }),
      { numRuns: 40 },
    );
  });

  test('one key gives a camera that stands still', () => {
    expect(degreesOf(cameraPath([turnedAboutZ(40)])(17))).toBeCloseTo(40, 9);
  });

  test('keys that make no path are refused, with the reason', () => {
    const [a, b] = [turnedAboutZ(0), turnedAboutZ(40)];
    expect(() => cameraPath([a, { ...b, time: 0 }])).toThrow('keys 1 and 2 are both at 0 s');
    expect(() => cameraPath([a, { ...b, time: -1 }])).toThrow('out of order');
    expect(() => cameraPath([a, b], { extrapolate: 'cycle' })).toThrow('must equal the first');
    expect(() => cameraPath([a, b], { method: 'linear', extrapolate: 'natural' })).toThrow('linear');
    expect(() => cameraPath([{ ...a, zoom: 0 }])).toThrow('"zoom"');
  });

  test('a spin turns the specimen about its own axis, by 6 degrees a second for each turn a minute', () => {
    const [start] = cases[0].keys.slice(1);
    const matrix = ({ userMatrix }) => new Matrix4().set(...userMatrix.flat());
    const expected = matrix(start).multiply(matrix(turnedAboutZ(60))).elements;
    matrix(cameraSpin(start, { turnsPerMinute: 5 })(2)).elements.forEach((value, at) =>
      expect(value).toBeCloseTo(expected[at], 9),
    );
  });
});

describe('views from rgl', () => {
  const bounds = { min: [0, 0, 0], max: [10, 4, 6] };

  test('the camera sees a point where rgl draws it', () => {
    // From par3d() in rgl for this box and view: a row of the model matrix, and the projection's vertical factor.
    const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
    const userMatrix = [
      [cos, 0, sin, 1],
      [0, 1, 0, 2],
      [-sin, 0, cos, 3],
      [0, 0, 0, 1],
    ];
    const camera = cameraFromRgl({ userMatrix, scale: [1, 2, 1], zoom: 0.7, fov: 30 }, bounds);
    const seen = new Vector3(2, 4, 6)
      .sub(new Vector3(...camera.target))
      .multiply(new Vector3(...camera.scale))
      .applyQuaternion(new Quaternion(...camera.orientation).invert());
    expect(seen.x).toBeCloseTo(0.8775826 * 2 + 0.4794255 * 6 - 4.82619, 4);
    expect(seen.y).toBeCloseTo(2 * 4 - 2, 9);
    expect(camera.zoom).toBeCloseTo(27.32051 / 5.331501, 4);
  });

  test('keys come back the same through the camera and the file', () => {
    const { keys } = cases[0];
    const written = keys.map((key) => ({ time: key.time, ...cameraToRgl(cameraFromRgl(key, bounds), bounds) }));
    const read = parseKeyFile(serialiseKeyFile({ method: 'linear', extrapolate: 'cycle', keys: written }));
    expect(read).toMatchObject({ method: 'linear', extrapolate: 'cycle', keys: keys.map(({ time }) => ({ time })) });
    read.keys.forEach((key, at) => expect(gap(key, keys[at])).toBeLessThan(1e-9));
  });

  test('one view as R writes it, with boxed numbers and four decimals, is one key', () => {
    const text = '{"FOV":[45],"zoom":[0.8],"userMatrix":[[1,0,0,0],[0,0.342,0.9397,0],[0,-0.9397,0.342,0],[0,0,0,1]]}';
    expect(parseKeyFile(text).keys).toMatchObject([{ time: 0, fov: 45, zoom: 0.8, scale: [1, 1, 1] }]);
  });

  test.each([
    ['', 'is empty'],
    ['{"landmarks":[]}', 'not a camera file'],
    ['{"keys":[{"userMatrix":[[1,0,0,0]]}]}', 'item 1, "userMatrix"'],
    ['{"userMatrix":[[-1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]}', 'mirrors'],
    ['{"userMatrix":[[2,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]}', 'stretches'],
    ['{"userMatrix":[[1,0,0,0],[0,1,0,0],[0,0,1,0],[3,0,0,1]]}', 'transposed'],
  ])('the file %j is refused by name', (text, reason) => {
    expect(() => parseKeyFile(text, 'view.json')).toThrow(new RegExp(`^view.json: .*${reason}`));
  });
});

test('a camera file of version 1 is still read', () => {
  const { keys, ...options } = parseKeyFile(
    readFileSync(new URL('../../../../fixtures/version-1.camera.json', import.meta.url), 'utf8'),
  );
  expect([options, keys[1].time]).toEqual([{ method: 'linear', extrapolate: 'constant' }, 2.5]);
  expect(numbersOf(keys[1])).toEqual([0, -1, 0, 4, 1, 0, 0, 5, 0, 0, 1, 6, 0, 0, 0, 1, 1, 2, 1, 0.5, 0]);
});
