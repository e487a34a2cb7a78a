import { cell, text } from '@observablehq/plot';
import { marginFor, shortened } from './bars.ts';
import type { Figure } from './figure.ts';
import type { KeyEntry } from './key.ts';
import { ACCENT } from './palette.ts';

export interface MatrixCell {
  readonly row: number;
  readonly column: number;
  /** How strongly it is coloured, from 0 to 1. */
  readonly strength: number;
  readonly text: string;
}

interface Matrix {
  readonly title: string;
  readonly names: readonly string[];
  readonly cells: readonly MatrixCell[];
  readonly rowLabel?: string;
  readonly columnLabel?: string;
  readonly key?: readonly KeyEntry[];
}

/** Groups against groups. Cells keep their text for as long as it fits. */
export function matrixFigure({ title, names, cells, rowLabel, columnLabel, key }: Matrix): Figure {
  const margin = marginFor(names);
  const longest = cells.reduce((most, own) => Math.max(most, own.text.length), 1);
  const axis = (label?: string) =>
    ({
      domain: [...names.keys()],
      label: label ?? null,
      labelAnchor: 'center',
      tickSize: 0,
      padding: 0.04,
      tickFormat: (at: number) => shortened(names[at]),
    }) as const;
  return {
    title,
    key,
    height: Math.max(320, Math.min(900, margin + 16 * names.length + 40)),
    options({ width }) {
      const step = (width - margin - 40) / names.length;
      const isTight = step < margin - 12;
      return {
        marginLeft: margin + 20,
        marginTop: 8,
        marginBottom: isTight ? margin + 20 : 40,
        x: { ...axis(columnLabel), tickRotate: isTight ? -90 : 0 },
        y: axis(rowLabel),
        opacity: { type: 'identity' },
        marks: [
          cell(cells, { x: 'column', y: 'row', fill: ACCENT, fillOpacity: ({ strength }) => 0.05 + 0.65 * strength }),
          text(step > 6.5 * longest + 2 ? cells : [], { x: 'column', y: 'row', text: 'text', fill: 'currentColor' }),
        ],
      };
    },
  };
}
