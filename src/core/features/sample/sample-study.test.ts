import { expect, test } from 'vitest';
import { facesInward } from '../../geometry/normals.ts';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { centroid, pointOf } from '../../model/configuration.ts';
import { sampleStudy } from './sample-study.ts';

const { study, meshes } = sampleStudy();

test('every landmark of the sample lies on its own mesh, which faces outward', () => {
  for (const at of [0, 1, 17]) {
    const index = new SurfaceIndex(meshes[at]);
    const gaps = study.template.landmarks.map(
      (_, landmark) => index.closest(pointOf(study.specimens[at], landmark)).distance,
    );
    expect(Math.max(...gaps)).toBeLessThan(0.005);
    expect([index.mixedWinding, facesInward(meshes[at], centroid(study.specimens[at]))]).toEqual([false, false]);
  }
});

test('the sample says that it is synthetic, and has attributes for every specimen', () => {
  expect(study.table.rows.map(({ specimen }) => specimen)).toEqual(study.specimens.map(({ name }) => name));
  for (const { name } of study.specimens) expect(name).toMatch(/^synthetic_/);
});
