/** `compute`, run again only when an argument is another object than the last time. */
export function rememberLast<Args extends unknown[], Value>(
  compute: (...args: Args) => Value,
): (...args: Args) => Value {
  let last: { args: Args; value: Value } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, at) => Object.is(arg, args[at]))) last = { args, value: compute(...args) };
    return last.value;
  };
}
