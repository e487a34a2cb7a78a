import { expect, test } from 'vitest';
import { fixtures } from '../../../testing/format-fixtures.ts';
import { memorySource } from './byte-source.ts';
import { inspectFile, readTable } from './read.ts';
import { textPieces } from './text/decode.ts';

const isTable = (name) => name.endsWith('.csv');
const isLoose = (name) => !/json$|\.pp$|\.fcsv$/.test(name) && !isTable(name);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const eachLine = (change) => (text) => text.replace(/^.+$/gm, change);
const inNumberRows = (change) =>
  eachLine((line) => (/^(S\d+|[CP]\d+-\d+)?[-+.e\d\s]+$/.test(line) ? change(line) : line));
const semicolons = (text) => text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2');
const KEYWORDS =
  /^(LM|CURVES|POINTS|IMAGE|ID|SCALE)=|^\[\w+\]|Dim=|^Version|^n_points|CoordinateSystem = \w+|^specimen|^(x|before),.*|\b[xyz]\d?\b(?=[,\n])|,landmark|define Markers/gm;

/** Each way of saving a file again, and the files that people save so. */
const FORMS = {
  'a byte-order mark': [(text) => `\uFEFF${text}`],
  'UTF-16': [(text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  'UTF-16, big-endian': [(text) => utf16(`\uFEFF${text}`).swap16()],
  'UTF-16 without a mark': [utf16],
  'Windows-1252': [(text) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1')],
  'accents apart from their letters': [
    (text) => text.normalize('NFD'),
    (name) => name !== 'points.pp' && name !== 'study.tps',
  ],
  CRLF: [(text) => text.replaceAll('\n', '\r\n')],
  CR: [(text) => text.replaceAll('\n', '\r')],
  'CR CR LF': [(text) => text.replaceAll('\n', '\r\r\n')],
  'no last line end': [(text) => text.trimEnd()],
  'blank rows': [(text) => `\n\n${text.replaceAll('\n', '\n \n')}`],
  'spaces around lines': [eachLine((line) => `  ${line} `)],
  'keywords in upper case': [(text) => text.replace(KEYWORDS, (word) => word.toUpperCase())],
  'keywords in lower case': [(text) => text.replace(KEYWORDS, (word) => word.toLowerCase())],
  'a title': [
    (text) => `Wings, measured in 2024\n${text}`,
    (name) => isTable(name) || /tps|dta|txt|tem|pts/.test(name),
  ],
  'a title of three words': [
    (text) => `Wing data set\n\n${text}`,
    (name) => isTable(name) || /tps|dta|txt|tem|pts/.test(name),
  ],
  'tabs between numbers': [inNumberRows((line) => line.replaceAll(' ', '\t')), isLoose],
  'commas between numbers': [inNumberRows((line) => line.replace(/\s+/g, ',')), isLoose],
  'decimal commas': [(text) => text.replace(/(\d|-)\.(\d)/g, '$1,$2'), isLoose],
  'semicolons and decimal commas between numbers': [
    inNumberRows((line) => line.replace(/\s+/g, ';').replaceAll('.', ',')),
    isLoose,
  ],
  'rows padded with tabs': [eachLine((line) => `${line}\t\t`), isLoose],
  'rows padded with semicolons': [eachLine((line) => `${line};;`), isLoose],
  'rows padded with commas': [eachLine((line) => `${line},,`), (name) => !/json$|\.pp$/.test(name)],
  'semicolons and decimal commas': [semicolons, isTable],
  'a Slicer list in a German spreadsheet': [
    (text) => semicolons(text).replace('inion; ', 'inion, '),
    (name) => name.endsWith('.fcsv'),
  ],
  'a padded title': [
    (text) => `Flügel 2026${';'.repeat(text.split('\n')[0].split(',').length - 1)}\n;;\n${semicolons(text)}`,
    isTable,
  ],
  'a stated separator': [(text) => `sep=;\n${semicolons(text)}`, isTable],
  tabs: [(text) => text.replaceAll(',', '\t'), isTable],
  'tabs and decimal commas': [(text) => semicolons(text).replaceAll(';', '\t'), isTable],
  'spaces after commas': [(text) => text.replaceAll(',', ', '), isTable],
  'quotes around every cell': [(text) => text.replace(/[^,\n]+/g, '"$&"'), isTable],
  'spaces, as R writes': [
    (text) => text.replace(/[^,\n]+/g, (cell) => (cell.includes(' ') ? `"${cell}"` : cell)).replaceAll(',', ' '),
    isTable,
  ],
  'spaces and decimal commas': [
    (text) => semicolons(text).replaceAll(';', ' '),
    (name) => /one|bare|morphoj/.test(name),
  ],
  'an empty first column': [eachLine((line) => `,${line}`), isTable],
  'empty cells for NA': [(text) => text.replaceAll('NA', ''), (name) => isTable(name) && name !== 'one.csv'],
  'other marks for NA': [(text) => text.replaceAll('NA', '#N/A'), isTable],
};

async function contentOf(name, content) {
  const source = memorySource(name, content);
  const found = await inspectFile(source);
  if (found.kind === 'table') return readTable(source);
  return found.kind === 'landmarks' ? found.study : found;
}

test.each(Object.keys(FORMS))('files saved with %s read as the clean ones do', async (form) => {
  const [save, applies = () => true] = FORMS[form];
  for (const name of Object.keys(fixtures).filter(applies)) {
    const clean = await contentOf(name, fixtures[name]);
    expect(clean.reason).toBeUndefined();
    expect.soft(await contentOf(name, save(fixtures[name])), name).toEqual(clean);
  }
});

test('letters and line ends survive wherever a chunk ends', async () => {
  for (const shift of [0, 1, 2, 3, 4, 5, 6]) {
    const text = `${'a'.repeat(shift)}${'é€\r\n'.repeat(80_000)}`;
    for (const content of [text, utf16(`\uFEFF${text}`)]) {
      const pieces = [];
      for await (const piece of textPieces(memorySource('f', content))) pieces.push(piece);
      expect(pieces.length > 1 && pieces.every((piece) => piece.endsWith('\r\n')) && pieces.join('') === text).toBe(
        true,
      );
    }
  }
});
