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
