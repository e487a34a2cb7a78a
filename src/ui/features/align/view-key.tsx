export interface KeyEntry {
  readonly label: string;
  readonly colour: string;
  readonly diamond?: boolean;
}

/** Says what the colours of a view stand for. */
export function ViewKey({ entries }: { entries: readonly (KeyEntry | false | undefined)[] }) {
  return (
    <div className="view-key">
      {entries.map(
        (entry, at) =>
          entry && (
            <span key={at}>
              <i className={entry.diamond ? 'diamond' : undefined} style={{ background: entry.colour }} />
              {entry.label}
            </span>
          ),
      )}
    </div>
  );
}
