import { configurationOf, isMissing, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Space } from '../../model/study.ts';
import { plainTemplate, type Landmark } from '../../model/template.ts';
import { listed } from '../../model/wording.ts';
import type { LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../names.ts';
import { powerBetween, unitNamed } from '../study/spaces.ts';
import { fieldOf, pointIn, readJson, textOf } from '../text/json.ts';
import { withCurves } from './curves.ts';
import { descriptionsOf, landmarkDescribed } from './slicer-kinds.ts';

/** Slicer reads the schema's version from this address; nothing fetches it. */
const SCHEMA =
  'https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/Schema/markups-schema-v1.0.3.json#';

const typeOf = (markup: unknown) => textOf(fieldOf(markup, 'type')) || 'Fiducial';
const holdsLandmarks = (markup: unknown) => /^(Fiducial|(Closed)?Curve)$/i.test(typeOf(markup));

function spaceOf(markup: unknown, file: string): Space {
  const axes = textOf(fieldOf(markup, 'coordinateSystem')).toUpperCase() || 'LPS';
  if (axes !== 'RAS' && axes !== 'LPS')
    throw new DataError(`the space ${quoted(axes)} is neither RAS nor LPS.`, { file });
  const unit = unitNamed(textOf([fieldOf(markup, 'coordinateUnits')].flat()[0]));
  return unit ? { axes, unit } : { axes };
}

export const markupsJson: LandmarkFormat = {
  id: 'mrk.json',
  label: '3D Slicer markups JSON',
  extensions: ['.mrk.json'],
  recognises: (head) => head.startsWith('{') && /"markups"\s*:/.test(head),
  async read(source) {
    const file = source.name;
    const all = fieldOf(await readJson(source), 'markups');
    if (!Array.isArray(all)) throw new DataError('it has no list of "markups".', { file });
    const markups = all.filter(holdsLandmarks);
    const space = spaceOf(markups.at(0), file);
    const [points, chains]: number[][][] = [[], []];
    const [landmarks, names]: [Landmark[], string[]] = [[], []];
    for (const markup of markups) {
      const { axes, unit } = spaceOf(markup, file);
      const factor = 10 ** ((unit && space.unit && powerBetween(unit, space.unit)) || 0);
      const controlPoints = fieldOf(markup, 'controlPoints') ?? [];
      if (!Array.isArray(controlPoints)) throw new DataError('"controlPoints" is not a list.', { file });
      checkLimit('landmarks', points.length + controlPoints.length, { file });
      const chain = controlPoints.map((point) => {
        const isPlaced = (textOf(fieldOf(point, 'positionStatus')).toLowerCase() || 'defined') === 'defined';
        const position = isPlaced
          ? pointIn(fieldOf(point, 'position'), 3, `the position of point ${points.length + 1}`, file)
          : [NaN, NaN, NaN];
        landmarks.push(landmarkDescribed(textOf(fieldOf(point, 'label')), textOf(fieldOf(point, 'description'))));
        return (
          points.push(position.map((value, axis) => (axis < 2 && axes !== space.axes ? 0 - value : value) * factor)) - 1
        );
      });
      if (!/curve/i.test(typeOf(markup))) continue;
      chains.push(/closed/i.test(typeOf(markup)) && chain.length > 2 ? [...chain, chain[0]] : chain);
      names.push(textOf(fieldOf(markup, 'name')));
    }
    const others = [...new Set(all.filter((markup) => !holdsLandmarks(markup)).map(typeOf))];
    if (points.length === 0)
      throw new DataError(`it holds no point list or curve${others.length > 0 ? `, only ${listed(others)}` : ''}.`, {
        file,
      });
    return {
      dims: 3,
      specimens: [{ ...configurationOf(points, 3), name: '' }],
      template: withCurves({ ...plainTemplate(0), landmarks }, chains, names),
      space,
      warnings:
        others.length > 0 ? [`its markups of the type ${listed(others)} are not landmarks, and were left out.`] : [],
    };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: ['landmarkNames', 'surface', 'missing', 'axes', 'unit'],
    *write(study) {
      const [specimen] = study.specimens;
      const descriptions = descriptionsOf(study);
      const controlPoints = study.template.landmarks.map(({ name }, at) => ({
        id: `${at + 1}`,
        label: name,
        description: descriptions[at],
        orientation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
        selected: true,
        locked: false,
        visibility: true,
        ...(isMissing(specimen, at)
          ? { position: '', positionStatus: 'missing' }
          : { position: pointOf(specimen, at), positionStatus: 'defined' }),
      }));
      const markup = {
        type: 'Fiducial',
        coordinateSystem: study.space.axes ?? 'LPS',
        coordinateUnits: study.space.unit,
        controlPoints,
      };
      yield `${JSON.stringify({ '@schema': SCHEMA, markups: [markup] }, undefined, 2)}\n`;
    },
  },
};
