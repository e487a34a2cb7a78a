import { strToU8, zipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { memorySource } from '../src/core/formats/byte-source.ts';
import { inspectFile, readLandmarks } from '../src/core/formats/read.ts';
import { baseName } from '../src/core/formats/names.ts';
import { assembleStudy } from '../src/core/formats/study/assemble.ts';
import { joinBytes } from '../src/core/formats/text/decode.ts';

const folder = new URL('../fixtures/formats/', import.meta.url);

/** The text of each file in fixtures/formats, by name. */
export const fixtures = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
);

export const read = (name, content, options) => readLandmarks(memorySource(name, content), options);

/** Each specimen's coordinates, by its name. */
export const numbersOf = ({ specimens }) =>
  Object.fromEntries(specimens.map(({ name, coordinates }) => [name, [...coordinates]]));

/** Opens files, given as contents by path, as the app and the command line do. */
export async function assemble(files, base) {
  const inspected = Object.entries(files).map(async ([path, content]) => {
    const source = memorySource(path, content);
    return {
      path,
      reference: { id: path, name: baseName(path), size: source.size },
      content: await inspectFile(source),
    };
  });
  return assembleStudy(await Promise.all(inspected), base);
}

/** The parts of an Excel workbook with these sheets of rows. Text goes into the shared strings; `{ code }` is a number shown as 000. */
export function workbookParts(sheets) {
  const strings = [];
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === undefined) return '';
    if (typeof value === 'object') return `<c ${at} s="1"><v>${value.code}</v></c>`;
    return typeof value === 'number'
      ? `<c ${at}><v>${value}</v></c>`
      : `<c ${at} t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const rowsOf = (rows) =>
    rows
      .map(
        (cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`,
      )
      .join('');
  const names = Object.keys(sheets);
  return {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="rId${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="rId${at}" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmt numFmtId="164" formatCode="000"/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${rowsOf(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
  };
}

export const zipOf = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]),
    ),
    { mtime: '2000-01-01' },
  );

export async function entryBytes(entry) {
  const chunks = [];
  for await (const chunk of entry.chunks()) chunks.push(chunk);
  return joinBytes(chunks);
}
