import { NO_TURN } from '../../geometry/transform.ts';
import { configurationOf, isMissing, pointOf } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Space, Study } from '../../model/study.ts';
import { plainTemplate, type Landmark } from '../../model/template.ts';
import { listed } from '../../model/wording.ts';
import { csvQuoted } from '../csv-writer.ts';
import { onOneLine, type LandmarkFormat } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../names.ts';
import { unitConversion, unitNamed, unitsDiffer } from '../study/spaces.ts';
import { splitCells } from '../tables/rows.ts';
import { fieldOf, pointIn, readJson, textOf } from '../text/json.ts';
import { Lines, PointRows, pointText } from '../text/lines.ts';
import { withCurves } from './curves.ts';

/** SlicerMorph marks points as `Fixed` or `Semi` in their description. */
function landmarkDescribed(name: string, description: string): Landmark {
  if (/^(fixed|semi|)$/i.test(description)) return { name, kind: /^semi$/i.test(description) ? 'surface' : 'fixed' };
  return { name, kind: 'fixed', description };
}

function descriptionsOf({ template: { landmarks } }: Study): string[] {
  const fixed = landmarks.some(({ kind }) => kind !== 'fixed') ? 'Fixed' : '';
  return landmarks.map(({ kind, description }) => (kind === 'fixed' ? (description ?? fixed) : 'Semi'));
}

const COLUMNS = 'id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID';
/** Before version 4.4 a row held no more than this. */
const OLD_COLUMNS = 'label,x,y,z,sel,vis';
const AXES = new Map(Object.entries({ 0: 'RAS', ras: 'RAS', 1: 'LPS', lps: 'LPS' } as const));
const PLACED = '2';
/** What follows a stray CR inside a row: the two columns that version 5 adds. */
const ROW_END = /^[,;]\d[,;]\d$/;

export const fcsv: LandmarkFormat = {
  id: 'fcsv',
  label: '3D Slicer FCSV',
  extensions: ['.fcsv'],
  recognises: (head) => /^"?# *(Markups fiducial|Fiducial List) file/i.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress });
    const rows = new PointRows(lines, 3);
    const landmarks: Landmark[] = [];
    let columns: string[] | undefined;
    let axes: Space['axes'];
    for (let line; (line = await lines.next(false)) !== undefined;) {
      if (/^\s*"?#/.test(line)) {
        const [, key = '', value = ''] = /^\s*#\s*(\w+)\s*=(.*)$/.exec(line.replaceAll('"', '')) ?? [];
        const words = value.toLowerCase().match(/[^\s,;]+/g) ?? [];
        if (/^columns$/i.test(key)) columns = words;
        if (/^CoordinateSystem$/i.test(key))
          axes = AXES.get(words[0] ?? '') ?? lines.fail(`the space ${quoted(value.trim())} is neither RAS nor LPS.`);
        continue;
      }
      if (ROW_END.test((await lines.peek()) ?? '')) line += await lines.next();
      const widest = ([',', ';', '\t'] as const).map((delimiter) => splitCells(line, delimiter) ?? []);
      const cells = widest.reduce((a, b) => (b.length > a.length ? b : a));
      const names = columns ?? (cells.length > 6 ? COLUMNS : OLD_COLUMNS).toLowerCase().split(',');
      const cell = (name: string) => cells[names.indexOf(name)];
      const point = ['x', 'y', 'z'].map((axis) => cell(axis) ?? lines.fail(`this row has no ${axis}.`));
      if (names.includes('label') && cell('label') === undefined) lines.fail('this row is cut short.');
      const [status = PLACED] = cells.slice(names.length).filter(Boolean).slice(-2);
      rows.add(/^\d$/.test(status) && status !== PLACED ? ['', '', ''] : point);
      checkLimit('landmarks', landmarks.push(landmarkDescribed(cell('label') ?? '', cell('desc') ?? '')), lines.place);
    }
    if (landmarks.length === 0) lines.fail('it holds no points.');
    return {
      dims: 3,
      specimens: [{ name: '', dims: 3, coordinates: rows.take() }],
      template: { landmarks },
      space: axes && { axes },
    };
  },
  writer: {
    several: false,
    dims: [3],
    keeps: ['landmarkNames', 'surface', 'missing', 'axes'],
    landmarkName: onOneLine,
    *write(study) {
      const [specimen] = study.specimens;
      const descriptions = descriptionsOf(study).map((text) => csvQuoted(onOneLine(text)));
      yield `# Markups fiducial file version = 5.0\n# CoordinateSystem = ${study.space.axes ?? 'LPS'}\n# columns = ${COLUMNS}\n`;
      for (const [at, { name }] of study.template.landmarks.entries()) {
        const status = isMissing(specimen, at) ? '0' : PLACED;
        // Morpho skips empty cells, and would shift every later point; 0 it would take for data.
        yield `${at + 1},${pointText(specimen, at, ',', 'NaN')},0,0,0,1,1,1,0,${csvQuoted(name)},${descriptions[at]},,${status},0\n`;
      }
    },
  },
};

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
      const convert = unitsDiffer(unit, space.unit) ? unitConversion(unit, space.unit) : (length: number) => length;
      if (!convert)
        throw new DataError(`its markups are in ${space.unit} and in ${unit}, and no factor is known.`, { file });
      const controlPoints = fieldOf(markup, 'controlPoints') ?? [];
      if (!Array.isArray(controlPoints)) throw new DataError('"controlPoints" is not a list.', { file });
      checkLimit('landmarks', points.length + controlPoints.length, { file });
      const chain = controlPoints.map((point) => {
        const isPlaced = (textOf(fieldOf(point, 'positionStatus')).toLowerCase() || 'defined') === 'defined';
        const position = isPlaced
          ? pointIn(fieldOf(point, 'position'), 3, `the position of point ${points.length + 1}`, file)
          : [NaN, NaN, NaN];
        landmarks.push(landmarkDescribed(textOf(fieldOf(point, 'label')), textOf(fieldOf(point, 'description'))));
        points.push(position.map((value, axis) => convert(axis < 2 && axes !== space.axes ? 0 - value : value)));
        return points.length - 1;
      });
      if (!/curve/i.test(typeOf(markup))) continue;
      chains.push(/closed/i.test(typeOf(markup)) && chain.length > 2 ? [...chain, chain[0]] : chain);
      names.push(textOf(fieldOf(markup, 'name')));
    }
    const others = [...new Set(all.filter((markup) => !holdsLandmarks(markup)).map(typeOf))];
    const only = others.length > 0 ? `, only ${listed(others)}` : '';
    if (points.length === 0) throw new DataError(`it holds no point list or curve${only}.`, { file });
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
        orientation: NO_TURN,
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
