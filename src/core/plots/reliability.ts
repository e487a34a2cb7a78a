import { dot, frame, line, ruleX, text } from '@observablehq/plot';
import type { ReliabilityBin } from '../stats/classification/calibration.ts';
import type { Figure } from './figure.ts';
import { ACCENT, NEUTRAL } from './palette.ts';

export function reliabilityFigure({ bins }: { readonly bins: readonly ReliabilityBin[] }): Figure {
  const axis = (label: string) =>
    ({ label, domain: [0, 1], labelAnchor: 'center', labelArrow: 'none', inset: 8, ticks: 5 }) as const;
  return {
    title: 'Reliability of the probabilities',
    key: [
      { label: 'predictions, with their number and 95% interval', colour: ACCENT },
      { label: 'ideal', colour: NEUTRAL, mark: 'line' },
    ],
    options: () => ({
      marginTop: 12,
      x: axis('Probability given'),
      y: axis('Share that was right'),
      marks: [
        frame({ strokeOpacity: 0.3 }),
        line([0, 1], { x: (end) => end, y: (end) => end, stroke: NEUTRAL }),
        ruleX(bins, { x: 'probability', y1: 'low', y2: 'high', stroke: ACCENT, strokeOpacity: 0.6 }),
        dot(bins, { x: 'probability', y: 'accuracy', fill: ACCENT, r: 4 }),
        text(bins, { x: 'probability', y: 'accuracy', text: 'specimens', dx: -7, textAnchor: 'end' }),
      ],
    }),
  };
}
