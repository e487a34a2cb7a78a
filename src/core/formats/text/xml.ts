// Sheets are too large to hold as a tree, and picked points are flat; both are scanned. No entity is ever declared or fetched.

const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

export function unescapedXml(text: string): string {
  return text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w{2,4}));/gi, (whole, decimal, hex, name) => {
    if (name) return ENTITIES.get(name) ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

export const escapedXml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The attributes in a start tag, by their names in lower case and without a prefix. */
export function attributesIn(tag: string): Map<string, string> {
  const found = tag.matchAll(/\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  return new Map(Array.from(found, ([, name, double, single]) => [name.toLowerCase(), unescapedXml(double ?? single)]));
}

/** Each element of this name, with or without a prefix, as its attributes' text and its content. They must not nest. */
export function* elementsIn(xml: string, name: string): Generator<{ tag: string; content: string }> {
  const start = new RegExp(`<((?:\\w+:)?${name})(?=[\\s/>])([^<>]*)>`, 'g');
  for (let match; (match = start.exec(xml));) {
    const from = start.lastIndex;
    const end = match[2].endsWith('/') ? from : xml.indexOf(`</${match[1]}>`, from);
    if (end < 0) return;
    start.lastIndex = end;
    yield { tag: match[2], content: xml.slice(from, end) };
  }
}
