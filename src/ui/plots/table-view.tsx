import { useState } from 'react';
import { counted } from '../../core/model/wording.ts';
import { Caption } from './caption.tsx';
import { cellText, numericColumns, tableCsv, type DataTable } from './data-table.ts';

const ROWS_AT_ONCE = 100;
const MOST_COLUMNS = 24;

export function TableView({ table }: { readonly table: DataTable }) {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const { title, columns, rows, note } = table;
  const alignment = numericColumns(table).map((numeric) => (numeric ? 'plot-number' : undefined));
  return (
    <figure className="plot-figure plot-table" aria-label={title}>
      <Caption title={title} files={{ csv: () => new Blob([tableCsv(table)], { type: 'text/csv' }) }} />
      <div className="plot-table-scroll">
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.slice(0, MOST_COLUMNS).map((column, at) => (
                <th key={at} scope="col" className={alignment[at]}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, line) => (
              <tr key={line}>
                {row.slice(0, MOST_COLUMNS).map((cell, at) => (
                  <td key={at} className={alignment[at]}>
                    {cellText(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > shown && (
          <button type="button" className="plot-export" onClick={() => setShown(shown + 5 * ROWS_AT_ONCE)}>
            Show more of {counted(rows.length, 'row')}
          </button>
        )}
      </div>
      {columns.length > MOST_COLUMNS && (
        <p className="plot-note">The CSV has all {counted(columns.length, 'column')}.</p>
      )}
      {note && <p className="plot-note">{note}</p>}
    </figure>
  );
}
