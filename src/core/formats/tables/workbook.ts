import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { childrenNamed, xmlElements, type XmlElement } from '../text/xml.ts';
import { entryText, zipEntries, type ZipEntry } from '../zip.ts';
import type { Rows } from './rows.ts';

/** Shows a cell's number as its style does, where that changes what it means. */
type Style = (value: string) => string;
/** The elements with these names in a part of the workbook; none if it lacks that part. */
type PartReader = (path: string, ...names: string[]) => AsyncIterable<XmlElement>;

const MOST_COLUMNS = 16_384;
const DAY = 86_400_000;

/** The text of a string item and of its runs, without the phonetic guides of Japanese. */
function stringIn(item: XmlElement): string {
  return [item, ...childrenNamed(item, 'r')]
    .flatMap((run) => childrenNamed(run, 't').map(({ text }) => text))
    .join('')
    .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** Codes padded with zeros keep them, and dates are written year first. */
async function stylesOf(elementsOf: PartReader, from1904: boolean): Promise<(Style | undefined)[]> {
  const codes = new Map<string | undefined, string | undefined>();
  let ids: string[] = [];
  for await (const element of elementsOf('xl/styles.xml', 'numfmt', 'cellxfs'))
    if (element.name === 'numfmt') codes.set(element.attributes.numfmtid, element.attributes.formatcode);
    else ids = childrenNamed(element, 'xf').map(({ attributes }) => attributes.numfmtid ?? '');
  const dates = new Intl.DateTimeFormat('sv-SE', { timeZone: 'UTC' });
  return ids.map((id) => {
    const code = (codes.get(id) ?? '').replace(/"[^"]*"|\[[^\]]*\]/g, '');
    if (/^00+$/.test(code)) return (value) => (/^\d+$/.test(value) ? value.padStart(code.length, '0') : value);
    if (!/^1[4-7]$/.test(id) && !/yy|dd/i.test(code)) return undefined;
    return (value) =>
      /^\d{1,6}$/.test(value) ? dates.format((Number(value) - (from1904 ? 24_107 : 25_569)) * DAY) : value;
  });
}

/** Counted from 0, for an address such as AB12; undefined without one. */
function columnOf(address = ''): number | undefined {
  let column = 0;
  for (let at = 0; at < address.length && address[at] >= 'A'; at++)
    column = 26 * column + (address.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}

function cellsIn(row: XmlElement, strings: readonly string[], styles: readonly (Style | undefined)[]): string[] {
  const cells: string[] = [];
  let column = -1;
  for (const cell of childrenNamed(row, 'c')) {
    const { r: address, t: type = 'n', s: style } = cell.attributes;
    column = columnOf(address) ?? column + 1;
    let value = cell.children.find(({ name }) => name === 'v')?.text ?? '';
    if (type === 'inlineStr') value = childrenNamed(cell, 'is').map(stringIn).join('');
    else if (value === '') continue;
    else if (type === 's') value = strings[Number(value)] ?? '';
    else if (type === 'b') value = value === '1' ? 'TRUE' : 'FALSE';
    else if (type === 'n') value = (style && styles[Number(style)]?.(`${Number(value)}`)) || `${Number(value)}`;
    if (value === '' || column >= MOST_COLUMNS) continue;
    while (cells.length < column) cells.push('');
    cells[column] = value.trim();
  }
  return cells;
}

/** The visible sheets of an Excel workbook. Formulas give the values that they last showed. */
export async function sheetsOf(source: ByteSource): Promise<(Rows & { readonly sheet: string })[]> {
  const file = source.name;
  const entries = new Map((await zipEntries(source)).map((entry) => [entry.name.toLowerCase(), entry]));
  if (!entries.has('xl/workbook.xml'))
    throw new DataError('this is not an Excel workbook. Save it as .xlsx or .csv.', { file });
  async function* elementsOf(path: string, ...names: string[]) {
    const entry = entries.get(path);
    if (!entry) return;
    checkLimit('textBytes', entry.size, { file });
    yield* xmlElements(entryText(entry), names, `${file}/${entry.name}`);
  }

  const parts = new Map<string | undefined, ZipEntry | undefined>();
  for await (const { attributes } of elementsOf('xl/_rels/workbook.xml.rels', 'relationship'))
    parts.set(attributes.id, entries.get((attributes.target ?? '').toLowerCase().replace(/^\/?(xl\/)?/, 'xl/')));
  const sheets: { sheet: string; part: ZipEntry }[] = [];
  let from1904 = false;
  for await (const { name, attributes } of elementsOf('xl/workbook.xml', 'workbookpr', 'sheet')) {
    const part = parts.get(attributes.id);
    if (name === 'workbookpr') from1904 ||= /^(1|true)/.test(attributes.date1904 ?? '');
    else if (part && !/hidden/i.test(attributes.state ?? '')) sheets.push({ sheet: attributes.name ?? '', part });
  }
  const strings: string[] = [];
  for await (const item of elementsOf('xl/sharedstrings.xml', 'si')) strings.push(stringIn(item));
  const styles = await stylesOf(elementsOf, from1904);

  return sheets.map(({ sheet, part }) => ({
    file,
    sheet,
    ragged: true,
    async *batches(onProgress?: OnProgress) {
      let line = 0;
      for await (const row of xmlElements(entryText(part, onProgress), ['row'], `${file}/${part.name}`)) {
        line = Math.max(line + 1, Number(row.attributes.r) || 0);
        const cells = cellsIn(row, strings, styles);
        if (cells.some(Boolean)) yield [{ cells, line }];
      }
    },
  }));
}
