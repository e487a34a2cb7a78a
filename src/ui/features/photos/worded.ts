import type { Option } from '../../controls/index.ts';

/** Options from each value's label, or its label and tooltip. */
export function worded<Value extends string>(
  words: Record<Value, string | readonly [label: string, tip: string]>,
): Option<Value>[] {
  return (Object.keys(words) as Value[]).map((value) => {
    const [label, tip] = [words[value]].flat() as string[];
    return { value, label, tip };
  });
}
