import { configurationOf } from '../src/core/model/configuration.ts';
import { emptyStudy } from '../src/core/model/study.ts';
import { plainTemplate } from '../src/core/model/template.ts';

/** A 3D study of specimens "a", "b" … from lists of points. `null` is a missing point. */
export function studyOf(...specimens) {
  return {
    ...emptyStudy,
    template: plainTemplate(specimens[0].length),
    specimens: specimens.map((points, at) => ({
      name: String.fromCharCode(97 + at),
      ...configurationOf(
        points.map((point) => point ?? [NaN, NaN, NaN]),
        3,
      ),
    })),
  };
}

const scanned = studyOf([[7, 8, 9], null]);

/** What a project holds beside its study and its settings: a slid layer, and a second structure with a scan of 3 bytes. */
export const FURTHER_PARTS = {
  slid: {
    fingerprint: 'f',
    points: [Float64Array.of(0.1, 2, 3, 4, 5, 1 / 3)],
    target: Float64Array.of(1, 2, 3, 4, 5, 6),
    iterations: 2,
    converged: true,
    ending: 'converged',
    bendingEnergy: [3, 2, 1],
    change: [0.5, 0.25],
    projected: false,
    warnings: ['a warning'],
  },
  second: {
    name: 'jaw.dta',
    study: {
      ...scanned,
      space: { unit: 'mm' },
      specimens: [{ ...scanned.specimens[0], surface: { kind: 'mesh', file: { id: 'jaw', name: 'a.ply', size: 3 } } }],
    },
  },
  joint: { first: ['2', '1'], second: ['1', '2'], angle: 35 },
};
