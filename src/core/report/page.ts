import { tableCsv } from '../formats/csv-writer.ts';
import { safeFileName } from '../formats/names.ts';
import { cellText, numericColumns, type DataTable } from '../model/data-table.ts';
import { counted } from '../model/wording.ts';
import { DEFAULT_HEIGHT, paperFigure, type Figure } from '../plots/figure.ts';
import type { ReportPart, ReportPicture } from './part.ts';
import STYLE from './report.css?raw';

export interface StudyReport {
  readonly title: string;
  readonly subtitle: string;
  readonly methods: string;
  /** What each analysis's command prints under `--json`. */
  readonly results: readonly { readonly analysis: string; readonly title: string; readonly report: object }[];
  /** In the order in which they were done. */
  readonly parts: readonly ReportPart[];
  /** Says what the command lines start from. */
  readonly preamble: string;
  readonly files: readonly { readonly name: string; readonly text: string }[];
}

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const WIDTH = 860;
/** A figure taller than this gets the page's whole width. */
const TALL = 400;
const OPEN_ROWS = 24;
const MOST_ROWS = 1000;
const MOST_COLUMNS = 11;

type Child = Markup | string | false | undefined;

/** An element that is still to be made. */
type Markup = (page: Document) => Node;

/** Text goes in as text nodes, so that nothing in a name or a cell can become markup. */
const tag =
  (name: string, attributes: Record<string, string>, ...children: (Child | readonly Child[])[]) =>
  (page: Document): HTMLElement => {
    const element = page.createElement(name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    for (const child of children.flat()) if (child) element.append(typeof child === 'string' ? child : child(page));
    return element;
  };

const noteOf = (text: string) => tag('p', { class: 'note' }, text);

function fileLink(label: string, name: string, text: string): Markup {
  const escaped = text.replace(/\p{Surrogate}/gu, '\ufffd').replace(/[^\w,.\-+]+/g, encodeURIComponent);
  return tag('a', { download: safeFileName(name), href: `data:text/csv;charset=utf-8,${escaped}` }, label);
}

function tableOf(table: DataTable): Markup {
  const { title, columns, rows, note } = table;
  const classes = numericColumns(table).map((numeric): Record<string, string> => (numeric ? { class: 'number' } : {}));
  function line(kind: string, row: DataTable['rows'][number]) {
    const cells = row.slice(0, MOST_COLUMNS).map((cell, at) => tag(kind, classes[at], cellText(cell)));
    return tag('tr', {}, cells);
  }
  const body = rows.slice(0, MOST_ROWS).map((row) => line('td', row));
  const isCut = rows.length > MOST_ROWS || columns.length > MOST_COLUMNS;
  return tag(
    'details',
    rows.length <= OPEN_ROWS ? { open: '' } : {},
    tag('summary', {}, title, ' ', fileLink('CSV', `${title}.csv`, tableCsv(table))),
    tag('div', { class: 'scroll' }, tag('table', {}, tag('thead', {}, line('th', columns)), tag('tbody', {}, body))),
    isCut && noteOf(`The CSV has all ${counted(rows.length, 'row')} and ${counted(columns.length, 'column')}.`),
    note && noteOf(note),
  );
}

function captioned(figure: Figure, isAlone: boolean): Markup {
  const height = figure.height ?? DEFAULT_HEIGHT;
  const size =
    height > TALL
      ? { width: WIDTH, height: height * 1.15 }
      : { width: isAlone ? 0.65 * WIDTH : WIDTH / 2 - 8, height: Math.max(260, height) };
  return tag('figure', {}, tag('figcaption', {}, figure.title), (page) => paperFigure(page, figure, size));
}

const pictureOf = ({ caption, url }: ReportPicture) =>
  tag('figure', {}, tag('img', { src: url, alt: caption }), tag('figcaption', {}, caption));

function resultsOf({ title, warnings = [], tables = [], figures = [], pictures = [] }: ReportPart): Child {
  if (warnings.length + tables.length + figures.length === 0) return undefined;
  const plots = figures.map((figure) => captioned(figure, figures.length === 1));
  return tag(
    'section',
    {},
    tag('h3', {}, title),
    warnings.map((warning) => tag('p', { class: 'warning' }, warning)),
    tables.filter(({ rows }) => rows.length <= OPEN_ROWS).map(tableOf),
    tag('div', { class: 'figures' }, plots),
    tag('div', { class: 'pictures' }, pictures.map(pictureOf)),
    tables.filter(({ rows }) => rows.length > OPEN_ROWS).map(tableOf),
  );
}

function stepOf({ title, options }: ReportPart): Markup {
  const terms = options.flatMap(({ label, text }) => [tag('dt', {}, label), tag('dd', {}, text)]);
  return tag('li', {}, tag('strong', {}, title), tag('dl', {}, terms));
}

/** One HTML page that needs no other file, runs no script and makes no request. */
export function reportPage(page: Document, { title, subtitle, methods, parts, preamble, files }: StudyReport): string {
  const commands = parts.flatMap((part) => part.commands ?? []);
  const links = files.map(({ name, text }) => fileLink(name, name, text));
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('style', {}, STYLE),
  ];
  const body = [
    tag('h1', {}, title),
    noteOf(subtitle),
    tag('h2', {}, 'Methods'),
    tag('p', { id: 'methods' }, methods),
    tag('h2', {}, 'Steps and options'),
    tag('ol', {}, parts.map(stepOf)),
    tag('h2', {}, 'Results'),
    ...parts.map(resultsOf),
    tag('h2', {}, 'Command lines'),
    tag('p', {}, preamble),
    tag('p', { id: 'files' }, links),
    tag('pre', { id: 'commands' }, [...new Set(commands)].join('\n')),
  ];
  // Outside a browser, the text of a title element is written out unescaped, so the title is escaped as a paragraph's.
  const heading = `${tag('head', {}, head)(page).innerHTML}<title>${tag('p', {}, title)(page).innerHTML}</title>`;
  return `<!doctype html>\n<html lang="en"><head>${heading}</head>${tag('body', {}, body)(page).outerHTML}</html>\n`;
}
