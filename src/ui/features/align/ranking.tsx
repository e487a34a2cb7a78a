import { TriangleAlert } from 'lucide-react';
import { useMemo, type CSSProperties } from 'react';
import { showSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { LongList } from '../../controls/index.ts';

/** Four significant digits, without an exponent for any usual value. */
export const figure = (value: number): string =>
  Number.isNaN(value)
    ? '–'
    : value.toLocaleString('en-US', { maximumSignificantDigits: 4, minimumSignificantDigits: 4 });

interface RankingProps {
  label: string;
  names: readonly string[];
  values: readonly number[];
  flagged?: ReadonlySet<string>;
}

/** Specimens by a value, largest first. A click shows one. */
export function Ranking({ label, names, values, flagged }: RankingProps) {
  const shown = useCurrentSpecimen()?.name;
  const order = useMemo(() => [...names.keys()].sort((a, b) => (values[b] || 0) - (values[a] || 0)), [names, values]);
  return (
    <LongList
      label={label}
      count={order.length}
      rowHeight={26}
      row={(rank) => {
        const [name, value] = [names[order[rank]], values[order[rank]]];
        const share = { '--share': `${(100 * value) / values[order[0]] || 0}%` } as CSSProperties;
        return (
          <button
            type="button"
            className="list-row ranked"
            aria-current={name === shown}
            onClick={() => showSpecimen(name)}
          >
            <span className="clipped" title={name}>
              {name}
            </span>
            {flagged?.has(name) && <TriangleAlert size={13} aria-label="has a finding" />}
            <span className="gauge" style={share} />
            <span className="value">{value > 0 && value < 1 ? value.toFixed(4) : figure(value)}</span>
          </button>
        );
      }}
    />
  );
}
