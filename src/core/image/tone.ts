/** How a photo is shown while digitising. Each runs from -1 to 1, and 0 changes nothing. */
export interface Tone {
  readonly brightness: number;
  readonly contrast: number;
}

export const plainTone: Tone = { brightness: 0, contrast: 0 };

/** A shown value is `gain` × value + `offset`, both from 0 to 1. */
export function toneLine({ brightness, contrast }: Tone): { gain: number; offset: number } {
  const gain = 6 ** contrast;
  return { gain, offset: 0.5 + gain * (brightness / 2 - 0.5) };
}
