import { useState, type ReactNode } from 'react';
import { Button } from '../../controls/index.ts';

export interface Detail {
  readonly label: string;
  readonly view: ReactNode;
}

/** Lesser plots and tables under the main one: one at a time, or none. */
export function Details({ details }: { readonly details: readonly Detail[] }) {
  const [chosen, choose] = useState<string | null>();
  const shown = chosen === null ? undefined : (details.find(({ label }) => label === chosen) ?? details[0]);
  return (
    <div className="explore-details">
      <div role="toolbar" aria-label="More plots and tables">
        {details.map(({ label }) => (
          <Button
            key={label}
            variant="quiet"
            pressed={label === shown?.label}
            onClick={() => choose(label === shown?.label ? null : label)}
          >
            {label}
          </Button>
        ))}
      </div>
      {shown && (
        <div key={shown.label} className="explore-detail">
          {shown.view}
        </div>
      )}
    </div>
  );
}
