import { hasHoles, type Dimensions } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { cellsOf } from '../../model/table.ts';
import { plainTemplate, type Template } from '../../model/template.ts';
import { listedNames, namesOf } from '../../model/wording.ts';
import type { ByteSource } from '../byte-source.ts';
import { onOneLine, type LandmarkFormat, type Reading, type ReadOptions } from '../landmark-format.ts';
import { checkLimit, checkStudySize } from '../limits.ts';
import { quoted, stemOf } from '../names.ts';
import { tidyAttributes } from '../tables/attributes.ts';
import { Lines, pointLines, PointRows } from '../text/lines.ts';
import { fieldsOf, isNumber, parseCount, parseNumber } from '../text/numbers.ts';
import { curveBlocks, lostCurves, withCurves } from './curves.ts';

interface TpsRecord {
  readonly line: number;
  readonly fixed: Float64Array;
  readonly curves: Float64Array[];
  readonly variables: Map<string, string>;
  id?: string;
  image?: string;
  /** NaN where the key is there without a usable value. */
  scale?: number;
}

const KEY = /=/;
const blocksOf = ({ fixed, curves }: TpsRecord) => [fixed, ...curves];

async function readRecords(lines: Lines) {
  const rows = new PointRows(lines);
  const records: TpsRecord[] = [];
  let promised = 0;
  const countIn = (key: string, value: string) => {
    const count = parseCount(value) ?? lines.fail(`${key}= needs a count, not ${quoted(value)}.`);
    checkLimit('landmarks', count, lines.place);
    return count;
  };
  const checkCurves = () =>
    promised > 0 && lines.fail(`record ${records.length} lacks ${promised} of the curves that CURVES= promises.`);
  for (let line; (line = await lines.next()) !== undefined;) {
    const record = records.at(-1);
    const split = line.indexOf('=');
    if (split < 0) {
      if (record && fieldsOf(line).every(isNumber))
        lines.fail(`record ${records.length} has more points than its count promises.`);
      continue;
    }
    const [key, value] = [line.slice(0, split).trim().toUpperCase(), line.slice(split + 1).trim()];
    if (key === 'LM' || key === 'LM3') {
      checkCurves();
      checkLimit('specimens', records.length + 1, lines.place);
      const [, count = value, name] = /^(\d+)[\s,;]+(.*)$/.exec(value) ?? [];
      const start = lines.number;
      const fixed = await rows.read(countIn(key, count), `record ${records.length + 1}`, KEY);
      records.push({ line: start, fixed, curves: [], variables: new Map(), id: name });
    } else if (!record) continue;
    else if (key === 'CURVES' || key === 'OUTLINES') {
      promised = countIn(key, value);
    } else if (key === 'POINTS') {
      const points = await rows.read(countIn(key, value), `a curve of record ${records.length}`, KEY);
      if (points.length > 0) record.curves.push(points);
      promised--;
    } else if (key === 'ID') record.id = value;
    else if (key === 'IMAGE') record.image = value || undefined;
    else if (key === 'SCALE') {
      const scale = parseNumber(value) ?? lines.fail(`the scale ${quoted(value)} is not a number.`);
      if (scale < 0) lines.fail('the scale is negative.');
      record.scale = scale || NaN;
    } else if (key === 'VARIABLES')
      for (const [, name, cell] of value.matchAll(/(?:^|,)([^=,]+)=((?:[^,]|,(?![^,=]*=))*)/g))
        record.variables.set(name.trim(), cell.trim());
  }
  checkCurves();
  if (records.length === 0)
    throw new DataError('no record starts with LM=, as those of a TPS file do.', { file: lines.source.name });
  return { records, dims: rows.dims ?? 2 };
}

/** tpsDig writes -1 for a skipped landmark, which only tells in a file without other negative coordinates. */
function blankSkipped(blocks: readonly Float64Array[], dims: Dimensions): void {
  const isSkipped = (block: Float64Array, at: number) =>
    block[at] === -1 && block[at + 1] === -1 && block[at + dims - 1] === -1;
  if (blocks.some((block) => block.some((value, at) => value < 0 && !isSkipped(block, at - (at % dims))))) return;
  for (const block of blocks) for (let at = 0; at < block.length; at++) if (block[at] === -1) block[at] = NaN;
}

/** tpsDig numbers its records by itself; the picture then says more than the ID. */
function specimenNames(records: readonly TpsRecord[]): string[] {
  const ids = records.flatMap(({ id }) => (id ? [id] : []));
  const rises = ids.filter((id, at) => at > 0 && Number(id) - Number(ids[at - 1]) === 1).length;
  const running =
    ids.every((id) => /^(0|[1-9]\d*)$/.test(id)) &&
    (ids.every((id) => Number(id) <= ids.length) ||
      (Number(ids[0]) < 1000 && rises > 0 && rises >= (ids.length - 1) / 2) ||
      new Set(ids).size < ids.length);
  return records.map(({ id, image }) => {
    if (image && (!id || running)) return stemOf(image);
    return records.length === 1 && id === '0' ? '' : (id ?? '');
  });
}

function templateOf(fixed: number, curves: readonly number[]): Template {
  let next = fixed;
  const chains = curves.map((length) => Array.from({ length }, () => next++));
  return withCurves(plainTemplate(next), chains);
}

async function readTps(source: ByteSource, { onProgress }: ReadOptions): Promise<Reading> {
  const file = source.name;
  const { records, dims } = await readRecords(new Lines(source, { onProgress }));
  blankSkipped(records.flatMap(blocksOf), dims);
  const names = specimenNames(records);
  const namesWhere = (test: (record: TpsRecord) => boolean) =>
    records.flatMap((record, at) => (test(record) ? [names[at] || `record ${at + 1}`] : []));
  const isDigitised = ({ fixed, curves }: TpsRecord) => fixed.length > 0 || curves.length > 0;
  const digitised = records.filter(isDigitised);
  const model = digitised.at(0) ?? records[0];
  const odd = digitised.find(({ fixed }) => fixed.length !== model.fixed.length);
  if (odd) {
    const [name] = namesWhere((record) => record === odd);
    const counts = `${odd.fixed.length / dims} landmarks, but the first has ${model.fixed.length / dims}`;
    throw new DataError(`specimen ${quoted(name)} has ${counts}.`, { file, line: odd.line });
  }
  const lengthsOf = ({ curves }: TpsRecord) => curves.map((curve) => curve.length / dims);
  const differing = namesWhere((record) => isDigitised(record) && lengthsOf(record).join() !== lengthsOf(model).join());
  const agree = differing.length === 0;
  const count = model.fixed.length / dims + (agree ? lengthsOf(model).reduce((a, b) => a + b, 0) : 0);
  checkStudySize(records.length, count, { file });

  const specimens = records.map((record, at): Specimen => {
    const scale = record.scale || undefined;
    const blocks = blocksOf(record);
    if (scale) for (const block of blocks) for (let i = 0; i < block.length; i++) block[i] *= scale;
    const isWhole = record.fixed.length === count * dims;
    const coordinates = isWhole ? record.fixed : new Float64Array(count * dims).fill(NaN);
    if (!isWhole && agree) blocks.reduce((start, block) => (coordinates.set(block, start), start + block.length), 0);
    const loose = agree ? [] : record.curves;
    const drawn = loose.map((curve) => ({ handles: curve.filter((value) => !Number.isNaN(value)) }));
    return {
      name: names[at],
      dims,
      coordinates,
      ...(scale && { scale }),
      ...(record.image && { surfaceName: record.image }),
      ...(drawn.length > 0 && { drawn }),
    };
  });

  const warnings = [];
  const unscaled = namesWhere((record) => isDigitised(record) && !record.scale);
  if (unscaled.length > 0 && records.some(({ scale }) => scale !== undefined))
    warnings.push(
      `there is no scale for ${listedNames(unscaled)}, whose coordinates stay in pixels. Sizes cannot be compared with those of scaled specimens.`,
    );
  if (!agree)
    warnings.push(
      `the curves of ${listedNames(differing)} differ from the first specimen's in their number of points. All curves are kept as drawn lines, to be resampled; only the fixed points are landmarks.`,
    );
  const columns = [...new Set(records.flatMap(({ variables }) => [...variables.keys()]))];
  checkLimit('points', columns.length * records.length, { file });
  const cells = records.map(({ variables }) => columns.map((name) => variables.get(name) ?? ''));
  return {
    dims,
    specimens,
    template: templateOf(model.fixed.length / dims, agree ? lengthsOf(model) : []),
    attributes: tidyAttributes(columns, cells),
    space: dims === 2 ? { yAxis: 'up' } : {},
    warnings,
  };
}

/** TPS puts open curves after the fixed points, so only those at the template's end keep their numbers. */
function trailingCurves({ template }: Study) {
  let start = template.landmarks.length;
  const blocks = curveBlocks(template).reverse();
  return blocks.filter((block) => !block.closed && block.end === start && (start = block.start) >= 0).reverse();
}

/** The shortest pixel position that gives the coordinate back when multiplied by the scale. */
export function inPixels(values: Float64Array, scale = 1): Float64Array {
  if (scale === 1) return values;
  return values.map((value) => {
    const pixel = value / scale;
    const near = [Number(pixel.toPrecision(12)), pixel, pixel * (1 + Number.EPSILON), pixel * (1 - Number.EPSILON)];
    return near.find((candidate) => candidate * scale === value) ?? pixel;
  });
}

const hasNegative = ({ specimens }: Study) =>
  specimens.some(({ coordinates, drawn = [] }) =>
    [coordinates, ...drawn.map(({ handles }) => handles)].some((values) => values.some((value) => value < 0)),
  );
const hasMissing = ({ specimens }: Study) => specimens.some(hasHoles);
const looseLines = ({ drawn = [] }: Specimen) => drawn.filter(({ curve }) => curve === undefined);
const asVariable = (text: string) => onOneLine(text).replace(/[=,]/g, '_');

/** A reader takes (-1, -1) for a skipped point unless some other coordinate is negative. */
function looksSkipped({ specimens, dims }: Study): boolean {
  const points = specimens.flatMap(({ coordinates, scale }) =>
    coordinates.some((value) => value < 0) ? [inPixels(coordinates, scale)] : [],
  );
  const isSkipped = (values: Float64Array, at: number) =>
    values.subarray(at - (at % dims), at - (at % dims) + dims).every((value) => value === -1);
  const onlySkips = (values: Float64Array) => values.every((value, at) => !(value < 0) || isSkipped(values, at));
  return points.length > 0 && points.every(onlySkips);
}

export const tps: LandmarkFormat = {
  id: 'tps',
  label: 'TPS',
  extensions: ['.tps'],
  recognises: (head) => /^[ \t]*LM3?[ \t]*=[ \t]*\d+\b(?![^\n,;\t]*([,;\t][^\n,;\t]+){3})/im.test(head),
  read: readTps,
  writer: {
    several: true,
    dims: [2, 3],
    keeps: ['missing', 'curves', 'scale', 'attributes', 'drawn'],
    yAxis: 'up',
    specimenName: onOneLine,
    changes: (study) => [
      ...lostCurves(study.template, trailingCurves(study).length),
      ...(hasMissing(study) && hasNegative(study)
        ? ['Missing points are written as NA, because -1 could be a real coordinate here.']
        : []),
      ...(looksSkipped(study)
        ? ['A real point lies at -1 on every axis, which readers of TPS take for a missing one.']
        : []),
      ...(study.table.rows.some(({ cells }) => cells.some((cell) => asVariable(cell) !== cell))
        ? ['Commas and equals signs in attributes are written as _.']
        : []),
    ],
    *write(study) {
      const { dims, specimens, template, table } = study;
      const missing = hasNegative(study) ? 'NA' : '-1';
      const curves = trailingCurves(study);
      const fixed = curves.at(0)?.start ?? template.landmarks.length;
      const names = namesOf(specimens);
      const variables = table.columns.map(({ name }) =>
        cellsOf(table, name, names).map((cell) => `${asVariable(name)}=${asVariable(cell) || 'NA'}`),
      );
      for (const [at, specimen] of specimens.entries()) {
        const { name, coordinates, scale, surface } = specimen;
        const rows = (values: Float64Array) => pointLines({ dims, coordinates: inPixels(values, scale) }, missing);
        const blocks = [
          ...curves.map(({ start, end }) => coordinates.subarray(start * dims, end * dims)),
          ...(curves.length === 0 ? looseLines(specimen).map(({ handles }) => handles) : []),
        ];
        yield `${dims === 3 ? 'LM3' : 'LM'}=${fixed}\n${rows(coordinates.subarray(0, fixed * dims))}`;
        if (blocks.length > 0) yield `CURVES=${blocks.length}\n`;
        for (const block of blocks) yield `POINTS=${block.length / dims}\n${rows(block)}`;
        const image = dims === 2 ? (specimen.surfaceName ?? surface?.file.name) : undefined;
        if (image) yield `IMAGE=${onOneLine(image)}\n`;
        yield `ID=${name}\n`;
        if (variables.length > 0) yield `VARIABLES=${variables.map((cells) => cells[at]).join(',')}\n`;
        if (scale !== undefined) yield `SCALE=${scale}\n`;
      }
    },
  },
};
