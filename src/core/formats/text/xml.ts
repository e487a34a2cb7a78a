import { DataError } from '../../model/data-error.ts';
import { checkLimit } from '../limits.ts';

/** The names of elements and attributes are in lower case, and without a prefix. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  /** Its own, without that of its children. */
  text: string;
  /** Where its start tag begins. */
  readonly line: number;
}

/** Characters parsed before the elements found are handed over. */
const STEP = 1 << 16;

const plainName = (name: string) => name.slice(name.indexOf(':') + 1).toLowerCase();

/**
 * Each element with one of these `names`, with all that it holds, as soon as it ends. Nothing else is kept, so a document
 * may be of any length. It must be well formed. An entity that it declares is refused, never expanded or fetched.
 */
export async function* xmlElements(
  pieces: Iterable<string> | AsyncIterable<string>,
  names: readonly string[],
  file: string,
): AsyncGenerator<XmlElement> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const place = { file };
  const found: XmlElement[] = [];
  const unclosedTags: string[] = [];
  const kept: XmlElement[] = [];
  let keptSince = 0;
  let keptCount = 0;
  let attributes: Record<string, string> = {};
  let startTagLine: number | undefined;

  function fail(reason: string): never {
    if (startTagLine) throw new DataError('this element is cut short or damaged.', { file, line: startTagLine });
    throw new DataError(reason, { file, line: parser.line });
  }
  function addText(text: string): void {
    if (kept.length > 0) kept[kept.length - 1].text += text;
  }
  parser.on('error', ({ message }) => fail(`the XML is damaged: ${message.replace(/^[\d:]+ |\.$/g, '')}.`));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have ended the line.
    startTagLine = parser.line - (parser.column === 0 ? 1 : 0);
    attributes = {};
  });
  parser.on('attribute', ({ name, value }) => (attributes[plainName(name)] = value));
  parser.on('opentag', (tag) => {
    const name = plainName(tag.name);
    const line = startTagLine ?? parser.line;
    startTagLine = undefined;
    checkLimit('nesting', unclosedTags.push(tag.name), place);
    if (kept.length === 0) {
      keptSince = parser.position;
      keptCount = 0;
      if (!names.includes(name)) return;
    }
    checkLimit('xmlElements', ++keptCount, place);
    const element = { name, attributes, children: [], text: '', line };
    kept.at(-1)?.children.push(element);
    kept.push(element);
  });
  parser.on('closetag', () => {
    unclosedTags.pop();
    const element = kept.pop();
    if (element && kept.length === 0) found.push(element);
  });

  let length = 0;
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += STEP) {
      parser.write(piece.slice(at, at + STEP));
      for (const element of found.splice(0)) yield element;
    }
    length += piece.length;
    checkLimit('textBytes', length - keptSince, place);
  }
  if (unclosedTags.length > 0) fail(`the file ends before </${unclosedTags[0]}>.`);
  parser.close();
}

export const childrenNamed = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.filter((child) => child.name === name);

export const escapedXml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
