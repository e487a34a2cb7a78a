import { applies, valuesOf, type Params, type Values } from './param.ts';

export interface Settled<Of extends Params> {
  readonly values: Values<Of>;
  /** A setting was given that cannot count as the others stand. */
  readonly fault?: string;
  readonly warnings: readonly string[];
}

/**
 * Lays settings that were typed over a base, so that none is ignored in silence. One that counts only under a choice
 * without a flag makes that choice. `say` words a setting, or a setting at a value, for the messages.
 */
export function withGiven<Of extends Params>(
  params: Of,
  base: Partial<Values<Of>>,
  given: Partial<Values<Of>>,
  say: (key: string, value?: unknown) => string,
): Settled<Of> {
  const keys = Object.keys(params).filter((key) => given[key] !== undefined);
  const implied = keys
    .flatMap((key) => (params[key].lenient ? [] : Object.entries(params[key].when ?? {})))
    .flatMap(([key, [value]]) => (params[key].type === 'choice' && !params[key].flag ? [[key, value]] : []));
  const all = {
    ...valuesOf(params, base),
    ...Object.fromEntries([...implied, ...keys.map((key) => [key, given[key]])]),
  };
  function complaint(key: string): string {
    const [other, wanted] = Object.entries(params[key].when ?? {}).find(
      ([each, values]) => !values.includes(all[each]),
    ) ?? [key, []];
    const rival = params[other].flag
      ? undefined
      : keys.find((each) => params[each].when?.[other]?.includes(all[other]));
    if (rival) return `${say(key)} does not go with ${say(rival)}`;
    if (params[other].initial === true && all[other] === false && given[other] === false)
      return `${say(key)} does not go with ${say(other, false)}`;
    return `${say(key)} goes with ${wanted.map((value) => say(other, value)).join(' or ')}`;
  }
  const idle = keys.filter((key) => !applies(params[key], all));
  const clash = keys.find((key) => keys.includes(params[key].excludes ?? ''));
  const refused = idle.find((key) => !params[key].lenient);
  return {
    values: valuesOf(params, all),
    fault: clash
      ? `${say(clash)} does not go with ${say(params[clash].excludes ?? '')}.`
      : refused && `${complaint(refused)}.`,
    warnings: idle.map((key) => `${complaint(key)}, and has no effect here.`),
  };
}
