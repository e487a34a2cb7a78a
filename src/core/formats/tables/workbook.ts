import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { attributesIn, elementsIn, unescapedXml } from '../text/xml.ts';
import { entryBytes, zipEntries, type ZipEntry } from '../zip.ts';
import type { Rows, TableRow } from './rows.ts';

/** Shows a cell's number as its style does, where that changes what it means. */
type Style = (value: string) => string;

const MOST_COLUMNS = 16_384;
const DAY = 86_400_000;

/** The text of a string item, without the phonetic guides of Japanese. */
function stringIn(xml: string): string {
  const [shown] = xml.split(/<(?:\w+:)?rPh\b/, 1);
  const text = Array.from(elementsIn(shown, 't'), ({ content }) => unescapedXml(content)).join('');
  return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** Codes padded with zeros keep them, and dates are written year first. */
function stylesIn(xml: string, from1904: boolean): (Style | undefined)[] {
  const tags = (part: string, name: string) => Array.from(elementsIn(part, name), ({ tag }) => attributesIn(tag));
  const codes = new Map(tags(xml, 'numFmt').map((format) => [format.get('numfmtid'), format.get('formatcode') ?? '']));
  const [cellStyles] = elementsIn(xml, 'cellXfs');
  const dates = new Intl.DateTimeFormat('sv-SE', { timeZone: 'UTC' });
  return tags(cellStyles?.content ?? '', 'xf').map((style) => {
    const id = style.get('numfmtid') ?? '';
    const code = (codes.get(id) ?? '').replace(/"[^"]*"|\[[^\]]*\]/g, '');
    if (/^00+$/.test(code)) return (value) => (/^\d+$/.test(value) ? value.padStart(code.length, '0') : value);
    if (!/^1[4-7]$/.test(id) && !/yy|dd/i.test(code)) return undefined;
    return (value) =>
      /^\d{1,6}$/.test(value) ? dates.format((Number(value) - (from1904 ? 24_107 : 25_569)) * DAY) : value;
  });
}

function cellsIn(row: string, strings: readonly string[], styles: readonly (Style | undefined)[]): string[] {
  const cells: string[] = [];
  for (const { tag, content } of elementsIn(row, 'c')) {
    const letters = /\br=["']([A-Z]{1,3})\d/.exec(tag)?.[1];
    const column = letters
      ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
      : cells.length;
    const type = /\bt=["'](\w+)/.exec(tag)?.[1] ?? 'n';
    let value = unescapedXml(/<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/.exec(content)?.[1] ?? '');
    if (type === 's') value = strings[Number(value)] ?? '';
    else if (type === 'inlineStr') value = stringIn(content);
    else if (type === 'b') value = value === '1' ? 'TRUE' : 'FALSE';
    else if (type === 'n' && value !== '')
      value = styles[Number(/\bs=["'](\d+)/.exec(tag)?.[1])]?.(`${Number(value)}`) ?? `${Number(value)}`;
    if (value === '' || column >= MOST_COLUMNS) continue;
    while (cells.length < column) cells.push('');
    cells[column] = value.trim();
  }
  return cells;
}

async function* rowsIn(sheet: ZipEntry, file: string, cellsOf: (row: string) => string[], onProgress?: OnProgress) {
  const decoder = new TextDecoder();
  let [held, done, line] = ['', 0, 0];
  for await (const chunk of sheet.chunks()) {
    held += decoder.decode(chunk, { stream: true });
    checkLimit('textBytes', held.length, { file });
    const last = Math.max(held.lastIndexOf('</row>'), held.lastIndexOf(':row>'));
    const end = last < 0 ? 0 : held.indexOf('>', last) + 1;
    const batch: TableRow[] = [];
    for (const { tag, content } of elementsIn(held.slice(0, end), 'row')) {
      line = Math.max(line + 1, Number(attributesIn(tag).get('r')) || 0);
      const cells = cellsOf(content);
      if (cells.some(Boolean)) batch.push({ cells, line });
    }
    held = held.slice(end);
    onProgress?.((done += chunk.length) / sheet.size);
    yield batch;
  }
}

/** The visible sheets of an Excel workbook. Formulas give the values that they last showed. */
export async function sheetsOf(source: ByteSource): Promise<(Rows & { readonly sheet: string })[]> {
  const file = source.name;
  const entries = new Map((await zipEntries(source)).map((entry) => [entry.name.toLowerCase(), entry]));
  async function textOf(path: string): Promise<string> {
    const entry = entries.get(path);
    checkLimit('textBytes', entry?.size ?? 0, { file });
    return entry ? new TextDecoder().decode(await entryBytes(entry)) : '';
  }
  const workbook = await textOf('xl/workbook.xml');
  if (workbook === '') throw new DataError('this is not an Excel workbook. Save it as .xlsx or .csv.', { file });
  const relations = Array.from(elementsIn(await textOf('xl/_rels/workbook.xml.rels'), 'Relationship'), ({ tag }) =>
    attributesIn(tag),
  );
  const paths = new Map(
    relations.map((each) => [
      each.get('id'),
      each
        .get('target')
        ?.toLowerCase()
        .replace(/^\/?(xl\/)?/, 'xl/'),
    ]),
  );
  const strings = Array.from(elementsIn(await textOf('xl/sharedstrings.xml'), 'si'), ({ content }) =>
    stringIn(content),
  );
  const styles = stylesIn(await textOf('xl/styles.xml'), /date1904=["'](1|true)/.test(workbook));
  return [...elementsIn(workbook, 'sheet')].flatMap(({ tag }) => {
    const attributes = attributesIn(tag);
    const entry = entries.get(paths.get(attributes.get('id')) ?? '');
    if (!entry || /hidden/i.test(attributes.get('state') ?? '')) return [];
    const batches = (onProgress?: OnProgress) =>
      rowsIn(entry, file, (row) => cellsIn(row, strings, styles), onProgress);
    return [{ file, sheet: attributes.get('name') ?? '', ragged: true, batches }];
  });
}
