import { Growing } from '../../geometry/growing.ts';
import type { Dimensions } from '../../model/configuration.ts';
import { cellsOf } from '../../model/table.ts';
import type { LandmarkPair } from '../../model/template.ts';
import { counted, namesOf } from '../../model/wording.ts';
import { onOneLine, type LandmarkFormat, type Reading } from '../landmark-format.ts';
import { checkStudySize } from '../limits.ts';
import { quoted } from '../names.ts';
import { tidyAttributes } from '../tables/attributes.ts';
import { Lines, pointLines, unpadded } from '../text/lines.ts';
import { fieldsOf, parseCount, parseNumber, pointFieldsOf } from '../text/numbers.ts';

const LOST_WIRES = 'lines of the wireframe that do not join two landmarks were left out.';
const SECTION = /^\[([a-z ]+)\](?:[\s,;]*$|\s+(?='|\d))(.*)/i;

/** The lines of every section but the points, and the points as one run of numbers. */
async function readSections(lines: Lines) {
  const sections = new Map<string, string[]>();
  const numbers = new Growing(Float64Array);
  let [section, width]: [string, number?] = [''];
  for (let raw; (raw = await lines.next(false)) !== undefined;) {
    let line = unpadded(raw);
    const heading = line.startsWith('[') ? SECTION.exec(line) : null;
    if (heading) {
      section = heading[1].toLowerCase().replaceAll(' ', '');
      sections.set(section, []);
      line = raw = heading[2];
    }
    if (line === '' || line.startsWith("'")) continue;
    if (section !== 'rawpoints')
      sections.get(section)?.push(section === 'labelvalues' && raw.includes('\t') ? raw : line);
    else {
      const dims = parseCount(sections.get('dimensions')?.[0] ?? '');
      const text = line.includes("'") ? line.slice(0, line.indexOf("'")).trim() : line;
      const fields: string[] = width === 1 ? fieldsOf(text) : pointFieldsOf(text);
      width ??= fields.length;
      if (dims && width % dims === 0 && fields.length % dims !== 0)
        lines.fail(`a point needs ${dims} coordinates, but this line has ${fields.length}.`);
      for (const field of fields)
        numbers.add(parseNumber(field) ?? lines.fail(`${quoted(field)} stands where a coordinate should.`));
    }
  }
  return { sections, numbers: numbers.take() };
}

/** Labels stand in a row or one a line; their values one specimen a line, apart by tabs or spaces. */
function attributesOf(sections: Map<string, string[]>, count: number): Pick<Reading, 'attributes' | 'warnings'> {
  const cellsIn = (line: string) =>
    line.includes('\t') ? line.split('\t').map((cell) => cell.trim()) : line.trim().split(/\s+/);
  const columns = (sections.get('labels') ?? []).flatMap(cellsIn).filter(Boolean);
  const values = sections.get('labelvalues') ?? [];
  const words = values.flatMap((line) => line.trim().split(/\s+/));
  let rows = values.map((line) => (columns.length === 1 ? [line.trim()] : cellsIn(line)));
  if (words.length === count * columns.length)
    rows = Array.from({ length: count }, (_, at) => words.slice(at * columns.length, (at + 1) * columns.length));
  const fits =
    rows.length === count &&
    rows.every((row) => row.length >= columns.length && !row.slice(columns.length).some(Boolean));
  if (columns.length > 0) {
    if (!fits) return { warnings: ['the label values do not make one row for each specimen, and were left out.'] };
    const cells = rows.map((row) => row.slice(0, columns.length));
    return { attributes: tidyAttributes(columns, cells) };
  }
  const groups = [...(sections.get('groups') ?? []).join(' ').matchAll(/(?<!\S)(\S+)\s+(\d+)(?!\S)/g)];
  if (groups.reduce((sum, [, , size]) => sum + Number(size), 0) !== count) return {};
  const members = groups.flatMap(([, name, size]) => Array.from({ length: Number(size) }, () => [name]));
  return { attributes: { columns: ['group'], rows: members } };
}

const uncommented = (line: string) => line.split("'")[0].trim();
const wordsOf = (line: string) => uncommented(line).split(/[\s,;]+/);
const asWord = (text: string) => text.replace(/[\s\p{Cc}]+/gu, '_').replace(/^['[,;]/, '_');

export const morphologika: LandmarkFormat = {
  id: 'morphologika',
  label: 'Morphologika',
  extensions: ['.txt'],
  recognises: (head) => /^[ \t]*\[(individuals|rawpoints)\]/im.test(head),
  async read(source, { onProgress }) {
    const lines: Lines = new Lines(source, { onProgress });
    const { sections, numbers } = await readSections(lines);
    const [count, landmarks, stated] = ['individuals', 'landmarks', 'dimensions'].map(
      (name) =>
        parseCount(uncommented(sections.get(name)?.at(0) ?? '')) ||
        lines.fail(`the file has no [${name}] with a count.`),
    );
    if (stated !== 2 && stated !== 3) lines.fail(`points have 2 or 3 dimensions, not ${stated}.`);
    const dims: Dimensions = stated;
    checkStudySize(count, landmarks, lines.place);
    const length = landmarks * dims;
    if (numbers.length !== count * length)
      lines.fail(
        `[rawpoints] holds ${counted(numbers.length / dims, 'point')}, but the header promises ${count} × ${landmarks}.`,
      );
    let names = sections.get('names') ?? [];
    if (names.length > 0 && names.length < count) names = names.flatMap((line) => line.split(/\s+/));
    if (names.length > 0 && names.length !== count)
      lines.fail(`[names] does not hold one name for each of the ${count} specimens.`);
    const wires = (sections.get('wireframe') ?? []).map((line) => wordsOf(line).map((end) => Number(end) - 1));
    const isLink = (ends: readonly number[]): ends is LandmarkPair =>
      ends.length === 2 && ends.every((end) => Number.isInteger(end) && end >= 0 && end < landmarks);
    const links = wires.flatMap((ends) => (isLink(ends) ? [ends] : []));
    const { attributes, warnings = [] } = attributesOf(sections, count);
    return {
      dims,
      specimens: Array.from({ length: count }, (_, at) => ({
        name: names[at] ?? '',
        dims,
        coordinates: numbers.slice(at * length, (at + 1) * length),
      })),
      template: { links },
      attributes,
      ninesAreMissing: true,
      warnings: links.length < wires.length ? [...warnings, LOST_WIRES] : warnings,
    };
  },
  writer: {
    several: true,
    dims: [2, 3],
    keeps: ['links', 'attributes'],
    specimenName: (name) => onOneLine(name).replace(/^['[,;]/, '_'),
    changes({ table }) {
      const texts = [...namesOf(table.columns), ...table.rows.flatMap(({ cells }) => cells)];
      return texts.some((text) => asWord(text) !== text) ? ['Spaces in attributes are written as _.'] : [];
    },
    *write({ specimens, template, dims, table }) {
      const names = namesOf(specimens);
      yield `[individuals]\n${names.length}\n[landmarks]\n${template.landmarks.length}\n[dimensions]\n${dims}\n[names]\n${names.join('\n')}\n`;
      if (table.columns.length > 0) {
        const columns = table.columns.map(({ name }) => cellsOf(table, name, names));
        yield `[labels]\n${table.columns.map(({ name }) => asWord(name)).join(' ')}\n[labelvalues]\n`;
        for (const at of names.keys()) yield `${columns.map((cells) => asWord(cells[at]) || 'NA').join(' ')}\n`;
      }
      yield '[rawpoints]\n';
      for (const [at, specimen] of specimens.entries()) yield `'#${at + 1}\n${pointLines(specimen)}`;
      if (template.links.length > 0)
        yield `[wireframe]\n${template.links.map(([a, b]) => `${a + 1} ${b + 1}\n`).join('')}`;
    },
  },
};
