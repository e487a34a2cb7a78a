import { valueText } from '../../../model/value-text.ts';
import { COUNT, param, required } from '../../../params/param.ts';
import { windowMeans } from '../../../stats/sweep/window-means.ts';
import { defineAnalysis } from '../analysis.ts';

export const sweep = defineAnalysis({
  id: 'sweep',
  label: 'Through time',
  question: 'What is the mean shape in a window that moves through time?',
  needs: 'aligned',
  writes: "each specimen's shares",
  params: {
    time: required(
      'Choose the attribute to move along.',
      param.column({ label: 'Time', help: 'Numbers or dates, such as age or size', flag: '--time <attribute>' }),
    ),
    window: param.choice(
      { uniform: 'Uniform', gaussian: 'Gaussian' },
      { label: 'Window', help: 'How the window weighs its specimens', flag: '--window <kind>' },
    ),
    width: param.optionalNumber({
      min: 0,
      label: 'Width',
      help: 'In the units of time, or in days',
      flag: '--width <x>',
      empty: 'about a fifth of the whole',
    }),
    at: param.times({
      label: 'At',
      help: 'Numbers or dates, with commas between',
      flag: '--at <positions>',
      excludes: 'steps',
    }),
    steps: param.optionalNumber({
      ...COUNT,
      max: 10_000,
      label: 'Steps',
      help: 'Even steps from the first time to the last',
      flag: '--steps <n>',
      empty: '10',
    }),
    group: param.column({ label: 'Groups', help: 'Take the means within each group', flag: '--group <column>' }),
  },
  title: ({ time = 'time' }) => `Through ${time}`,

  run: ({ sample }, options) => ({ ...windowMeans(sample, options), names: sample.names }),

  shapes: {
    means: {
      label: 'mean shapes',
      help: 'The mean shape of each window',
      of: ({ windows }) => windows.map(({ mean }) => mean),
    },
  },

  json: ({ names, width, windows }) => ({
    names,
    width,
    windows: windows.map(({ group, position, count, shares, mean }) => ({
      group,
      position,
      count,
      shares,
      mean: mean.coordinates,
    })),
  }),

  account({ names, width, windows, warnings }, { time, window }) {
    const labels = windows.map(({ mean }) => mean.name ?? '');
    return {
      methods: `Mean shapes were taken along "${time}" in a ${window === 'uniform' ? 'uniform' : 'Gaussian'} window of width ${valueText(width)}.`,
      warnings,
      tables: [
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
    };
  },
});
