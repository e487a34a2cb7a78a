import { windowMeans, type SweepOptions } from '../../../core/sweep/window-means.ts';
import { landmarkFormatFor } from '../../output.ts';
import { deliver, saveShapes } from './deliver.ts';
import { loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

export async function sweep(
  files: string[],
  flags: SampleFlags & SweepOptions & { readonly means?: string },
): Promise<void> {
  if (flags.means !== undefined) landmarkFormatFor(flags.means);
  const { study, sample, run } = await loadSample(files, flags);
  const { width, windows, warnings } = run(() => windowMeans(sample(), flags));
  const { names } = sample();
  if (flags.means !== undefined)
    await saveShapes(
      flags.means,
      study,
      windows.map(({ mean }) => mean),
    );
  const labels = windows.map(({ mean }) => mean.name ?? '');
  await deliver(flags, {
    report: { names, width, windows: windows.map(({ mean, ...window }) => ({ ...window, mean: mean.coordinates })) },
    shown: [
      {
        title: `Windows of width ${width}`,
        columns: ['Window', 'Specimens'],
        rows: windows.map(({ count }, at) => [labels[at], count]),
      },
    ],
    saved: {
      columns: ['specimen', ...labels],
      rows: names.map((name, at) => [name, ...windows.map(({ shares }) => shares[at])]),
    },
    warnings,
  });
}
