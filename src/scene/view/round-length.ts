/** The longest of 1, 2 or 5 times a power of ten that fits in `most`: the length of a scale bar. */
export function roundLength(most: number): number {
  const power = Math.floor(Math.log10(most));
  return Number(`${[5, 2].find((digit) => digit * 10 ** power <= most) ?? 1}e${power}`);
}
