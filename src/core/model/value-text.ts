export const DAY_IN_MILLISECONDS = 86_400_000;

/** A value of an axis or attribute in few characters: a date, or a number without trailing zeros. */
export function valueText(value: number, { isDate }: { readonly isDate?: boolean } = {}): string {
  if (!Number.isFinite(value)) return '';
  // oxlint-disable-next-line no-restricted-globals -- It reads no clock.
  const date = new Date(Math.round(value * DAY_IN_MILLISECONDS));
  const iso = isDate && !Number.isNaN(date.getTime()) ? date.toISOString() : undefined;
  if (iso) return iso.replace(/T(\d\d:\d\d).*/, ' $1').replace(' 00:00', '');
  const exact = `${Number(value.toPrecision(12))}`;
  const short = Math.abs(value) >= 1000 ? value.toFixed(0) : `${Number(value.toPrecision(4))}`;
  return (exact.length <= 8 ? exact : short).replace(/^-/, '−');
}
