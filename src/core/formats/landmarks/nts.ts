import { Growing } from '../../geometry/growing.ts';
import type { Dimensions } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Study } from '../../model/study.ts';
import { counted } from '../../model/wording.ts';
import type { ByteSource } from '../byte-source.ts';
import {
  dimsFor,
  type LandmarkFormat,
  type LandmarkWriter,
  type Reading,
  type ReadOptions,
} from '../landmark-format.ts';
import { checkLimit, checkStudySize } from '../limits.ts';
import { quoted } from '../names.ts';
import { Lines, pointLines } from '../text/lines.ts';
import { fieldsOf, isNumber, isNumberOrMissing, parseNumber, pointFieldsOf } from '../text/numbers.ts';

const NTS_HEADER = /^1[\s;,]+(\d+)([LBE]?)[\s;,]+(\d+)(L?)[\s;,]+([01])(?![^\s;,])(.*)$/i;
const COMMENT = /^\s*['"]/;

interface Header {
  readonly rows: number;
  readonly columns: number;
  readonly flag: string;
  readonly hasColumnLabels: boolean;
  readonly code?: number;
  readonly dims?: Dimensions;
}

/** Where the rows' labels stand: all first (one a line, or as words), or each before or after its row. */
type Labelling = 'none' | 'lines' | 'words' | 'before' | 'after';

async function readHeader(lines: Lines): Promise<Header> {
  const first = await lines.expect('its header');
  const match = NTS_HEADER.exec(first) ?? NTS_HEADER.exec((await lines.peek()) ?? '');
  if (!match) lines.fail(`${quoted(first)} is not a header such as "1 20L 30 1 9999 Dim=3".`);
  if (match.input !== first) await lines.next();
  const [rows, columns] = [Number(match[1]), Number(match[3])];
  const dims = Number(/dim\s*=\s*(\d+)/i.exec(match[6])?.[1] ?? 0) || undefined;
  if (dims !== undefined && dims !== 2 && dims !== 3) lines.fail(`points have 2 or 3 dimensions, not ${dims}.`);
  if (rows === 0 || columns === 0) lines.fail('the header promises no data.');
  if (dims && columns % dims !== 0) lines.fail(`${columns} columns do not make points in ${dims}D.`);
  checkStudySize(rows, Math.ceil(columns / (dims ?? 3)), lines.place);
  if (rows * columns > lines.source.size)
    lines.fail(`the header promises ${counted(rows * columns, 'number')}, more than the file can hold.`);
  const code = match[5] === '1' ? parseNumber(fieldsOf(match[6].replace(/^[\s;,]+/, ''))[0] ?? '') : undefined;
  return { rows, columns, flag: match[2].toUpperCase(), hasColumnLabels: match[4] !== '', code, dims };
}

const wordsOf = (line: string) => line.split(/[\s;]+/).filter(Boolean);
const isData = (line: string) => fieldsOf(line).every(isNumberOrMissing);

/** The likelier first. Only one of them can account for every word of a file. */
function labellingsFor({ flag, rows }: Header, first: string): Labelling[] {
  if (flag === 'B') return ['before'];
  if (flag === 'E') return ['after'];
  if (flag === '' && isData(first)) return wordsOf(first).length === 1 ? ['none', 'lines'] : ['none'];
  const together: Labelling[] = wordsOf(first).length >= Math.min(rows, 6) ? ['words', 'lines'] : ['lines', 'words'];
  return flag === 'L' ? together : [...together, 'before'];
}

async function readMatrix(lines: Lines, header: Header, labelling: Labelling, valuesOf: typeof fieldsOf) {
  const { rows, columns, code } = header;
  const labels: string[] = [];
  const matrix: Float64Array[] = [];
  const row = new Growing(Float64Array);
  const widths = new Set<number>();
  let [fields, at]: [string[], number] = [[], 0];

  async function word(what: string): Promise<string> {
    while (at === fields.length) [fields, at] = [wordsOf(await lines.expect(what)), 0];
    return fields[at++];
  }
  /** A label that has a line to itself may hold spaces. */
  async function label(what: string): Promise<string> {
    if (at < fields.length) return fields[at++];
    const line = await lines.expect(what);
    const words = wordsOf(line);
    const numbers = words.length - 1 - words.findLastIndex((each) => !isNumberOrMissing(each));
    if (labelling !== 'lines' && numbers >= 2) {
      [fields, at] = [words, Math.max(1, words.length - Math.min(numbers, columns))];
      return words.slice(0, at).join(' ');
    }
    if (numbers > 1 && numbers === words.length && (header.flag === '' || line.includes('.')))
      lines.fail(`coordinates stand where ${what} should.`);
    return line;
  }

  for (let index = 0; index < rows && (labelling === 'lines' || labelling === 'words'); index++)
    labels.push(await (labelling === 'lines' ? label : word)(`name ${index + 1} of ${rows}`));
  for (let index = 0; index < columns && header.hasColumnLabels; index++) await word('the last column label');
  for (let index = 0; index < rows; index++) {
    if (labelling === 'before') labels.push(await label(`name ${index + 1} of ${rows}`));
    const owner = index < labels.length ? `specimen ${quoted(labels[index])}` : `row ${index + 1}`;
    while (row.length < columns) {
      if (at === fields.length) {
        const line = await lines.next();
        if (line === undefined)
          lines.fail(
            `the file ends early: ${owner} has ${row.length} of the ${columns} numbers that the header promises.`,
          );
        [fields, at] = [valuesOf(line), 0];
        widths.add(fields.length);
        // A lone number before fuller lines is the last of the names, which then stand one a line.
        if (labelling === 'words' && rows > 1 && index === 0 && row.length === 1 && fields.length > 1)
          lines.fail('a name stands among the coordinates.');
      }
      for (; at < fields.length && row.length < columns; at++) {
        const value = parseNumber(fields[at]) ?? lines.fail(`${quoted(fields[at])} in ${owner} is not a number.`);
        row.add(value === code ? NaN : value);
      }
    }
    matrix.push(row.take());
    if (labelling === 'after') labels.push(await label(`name ${index + 1} of ${rows}`));
    else if (at < fields.length && widths.size > 1 && labelling === 'before' && isNumber(fields[at]))
      lines.fail(`${owner} has more than the ${columns} numbers that the header promises.`);
  }
  if (at < fields.length || (await lines.next()) !== undefined)
    lines.fail(`the file goes on after the ${counted(rows, 'row')} of ${columns} numbers that the header promises.`);
  return { labels, matrix, width: widths.size === 1 ? [...widths][0] : undefined };
}

type Matrix = Awaited<ReturnType<typeof readMatrix>>;

function readingOf(header: Header, { labels, matrix, width }: Matrix, file: string, asked?: Dimensions): Reading {
  const { columns } = header;
  const byLayout = width === 2 || width === 3 ? width : undefined;
  const dims = header.dims ?? dimsFor(columns, file, columns % 6 === 0 ? (asked ?? byLayout) : undefined);
  if (columns > dims)
    return { dims, specimens: matrix.map((coordinates, at) => ({ name: labels[at] ?? '', dims, coordinates })) };
  checkLimit('landmarks', matrix.length, { file });
  const coordinates = new Float64Array(matrix.length * dims);
  matrix.forEach((point, landmark) => coordinates.set(point, landmark * dims));
  const template = labels.length > 0 ? { landmarks: labels.map((name) => ({ name, kind: 'fixed' as const })) } : {};
  return { dims, specimens: [{ name: '', dims, coordinates }], template };
}

/** Reads an NTSYS matrix, of which Landmark Editor's DTA is a dialect. */
async function readNts(source: ByteSource, { dims, onProgress }: ReadOptions): Promise<Reading> {
  const start = new Lines(source, { comment: COMMENT });
  const header = await readHeader(start);
  let failure: unknown;
  const labellings = labellingsFor(header, await start.expect('its data'));
  // A line such as 4,2 is one number or two, and only the count of them all can tell.
  const hasCommas = (await source.read(Math.max(0, source.size - 4096), source.size)).includes(0x2c);
  const ways = (hasCommas ? [fieldsOf, pointFieldsOf] : [fieldsOf]).flatMap((valuesOf) =>
    labellings.map((labelling) => ({ labelling, valuesOf })),
  );
  for (const { labelling, valuesOf } of ways) {
    const lines = new Lines(source, { comment: COMMENT, onProgress });
    await readHeader(lines);
    const found = await readMatrix(lines, header, labelling, valuesOf).catch((error) => {
      if (!(error instanceof DataError)) throw error;
      // The reading that got furthest knows best what is wrong.
      if (!(failure instanceof DataError) || (error.place.line ?? 0) > (failure.place.line ?? 0)) failure = error;
    });
    if (found) return { ...readingOf(header, found, source.name, dims), ninesAreMissing: header.code === undefined };
  }
  throw failure;
}

/** 9999, or a longer run of nines if a real coordinate has that value. */
function missingCode({ specimens }: Study): number {
  let code = 9999;
  while (specimens.some(({ coordinates }) => coordinates.includes(code))) code = code * 10 + 9;
  return code;
}

const writer: Omit<LandmarkWriter, 'write'> = {
  several: true,
  dims: [2, 3],
  keeps: ['missing'],
  // Other programs split names at spaces, and take a line that starts with a quote for a comment.
  specimenName: (name) => name.replace(/[\s\p{Cc};]+/gu, '_').replace(/^['",]|,$/g, '_'),
};

const columnsOf = ({ template, dims }: Study) => template.landmarks.length * dims;

export const dta: LandmarkFormat = {
  id: 'dta',
  label: 'Landmark Editor DTA',
  extensions: ['.dta'],
  recognises(head) {
    const [first = '', second = ''] = head.split('\n').filter((line) => !/^\s*(['"]|$)/.test(line));
    // Without a flag or Dim, a header looks like a row of a table of whole numbers.
    return [first, second].some((line) => NTS_HEADER.test(line.trim()) && /\d[LBE]\s|dim\s*=/i.test(line));
  },
  read: readNts,
  writer: {
    ...writer,
    *write(study) {
      const { specimens, dims } = study;
      const code = missingCode(study);
      yield `'Written by morphoscope\n1 ${specimens.length}L ${columnsOf(study)} 1 ${code} Dim=${dims}\n\n`;
      for (const { name } of specimens) yield `${name}\n`;
      for (const specimen of specimens) yield `\n${pointLines(specimen, `${code}`)}`;
    },
  },
};

export const nts: LandmarkFormat = {
  id: 'nts',
  label: 'NTSYS',
  extensions: ['.nts'],
  read: readNts,
  writer: {
    ...writer,
    *write(study) {
      const { specimens, dims } = study;
      const code = missingCode(study);
      const missing =
        code !== 9999 || specimens.some(({ coordinates }) => coordinates.includes(NaN)) ? `1 ${code}` : '0';
      yield `"Written by morphoscope\n1 ${specimens.length}L ${columnsOf(study)} ${missing} dim=${dims}\n`;
      for (const { name } of specimens) yield `${name}\n`;
      for (const specimen of specimens) yield pointLines(specimen, `${code}`);
    },
  },
};
