const MISSING = /^(|na|nan|-nan|n\/a|#n\/a|#nv|<na>|null|\?|\.)$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED_BY_COMMAS = /^[+-]?\d{1,3}(,\d{3})+\.\d+$/;
const GROUPED_BY_POINTS = /^[+-]?\d{1,3}(\.\d{3})+,\d+$/;

/** A number as people write it. NaN for a mark of a missing value, and undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const plain = Number(text);
  // Number() also takes '', 'Infinity', '0x1f', '0b1' and '0o7'.
  if (Number.isFinite(plain) && text !== '' && !(text.charCodeAt(0) === 48 && text.charCodeAt(1) > 57)) return plain;
  if (MISSING.test(text)) return NaN;
  let usual = text.replace('\u2212', '-').replace(/(?<=\d)d(?=[+-]\d)/i, 'e');
  if (GROUPED_BY_COMMAS.test(usual)) usual = usual.replaceAll(',', '');
  else if (GROUPED_BY_POINTS.test(usual)) usual = usual.replaceAll('.', '');
  usual = usual.replace(',', '.');
  return DECIMAL.test(usual) && Number.isFinite(Number(usual)) ? Number(usual) : undefined;
}

export const isMissingMark = (text: string): boolean => MISSING.test(text);
export const isNumberOrMissing = (text: string): boolean => parseNumber(text) !== undefined;
export const isNumber = (text: string): boolean => Number.isFinite(parseNumber(text));

/** The whole number that a line of a header holds, or undefined. */
export function parseCount(text: string): number | undefined {
  const digits = /^(\d+)[\s,;]*$/.exec(text.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The values of a trimmed line, apart by spaces, tabs, semicolons, or commas that cannot be decimal ones. */
export function fieldsOf(line: string): string[] {
  const fields = line.split(/[\s;]+/);
  if (fields.at(-1) === '') fields.pop();
  if (!line.includes(',') || fields.every((field) => !field.includes(',') || isNumber(field))) return fields;
  return line.split(/[\s;,]+/).filter(Boolean);
}

/** As `fieldsOf`, for a line that must hold several values: a lone `1,5` is then two. */
export function pointFieldsOf(line: string): string[] {
  const fields = fieldsOf(line);
  return fields.length === 1 ? fields[0].split(',') : fields;
}

/** The shortest text that reads back as exactly this number. */
export function formatNumber(value: number, missing = 'NA'): string {
  return Number.isNaN(value) ? missing : `${value}`;
}
