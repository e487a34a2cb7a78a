import { expect, test } from 'vitest';
import cases from '../../../fixtures/morpho-sliding.json';
import { domes } from '../../../testing/sliding-studies.ts';
import { distance } from '../geometry/vector.ts';
import { relax, slide } from '../library/sliding.ts';
import { indicesUpTo, landmarkCount, pointOf } from '../model/configuration.ts';
import { radiusOf } from './ground.ts';

// The expected values are Morpho 2.13's, from scripts/morpho-sliding.mjs. It drops ignored landmarks, and we keep them.
test.each(cases)(
  'sliding $name puts every point where Morpho does',
  async ({ study, options, estimated, expected, ...row }) => {
    const { shapes, meshes, ...scheme } = domes(study);
    const last = { ...shapes[3], estimated };
    const { slid } = row.relax
      ? await relax([last], shapes[0], { ...scheme, ...options, meshes: [meshes[3]] })
      : await slide(shapes.with(3, last), { ...scheme, ...options, meshes });
    const kept = indicesUpTo(landmarkCount(last)).filter((landmark) => !options.ignore?.includes(landmark));
    const gaps = kept.map((landmark, at) =>
      distance(pointOf(slid.at(-1), landmark), expected.slice(3 * at, 3 * at + 3)),
    );
    expect(Math.max(...gaps) / radiusOf(last)).toBeLessThan(3e-4);
  },
);
