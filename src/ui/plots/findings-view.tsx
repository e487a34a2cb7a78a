import { useState } from 'react';
import { tableCsv } from '../../core/formats/csv-writer.ts';
import { cellText, numericColumns, type DataTable } from '../../core/model/data-table.ts';
import { counted } from '../../core/model/wording.ts';
import type { Findings } from '../../core/report/part.ts';
import { Caption } from './caption.tsx';
import { FigureView } from './figure-view.tsx';

const ROWS_AT_ONCE = 100;
const MOST_COLUMNS = 24;
/** Such a column stays in sight while the others scroll. */
const P_VALUE = /(^| )p\b/;

export function TableView({ table }: { readonly table: DataTable }) {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const { title, columns, rows, note } = table;
  const lastP = columns.findLastIndex((column) => P_VALUE.test(column));
  const classes = numericColumns(table).map(
    (numeric, at) => `${numeric ? 'plot-number' : ''} ${at === lastP ? 'plot-pinned' : ''}`,
  );
  return (
    <figure className="plot-figure plot-table" aria-label={title}>
      <Caption title={title} files={{ csv: () => new Blob([tableCsv(table)], { type: 'text/csv' }) }} />
      <div className="plot-table-scroll">
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.slice(0, MOST_COLUMNS).map((column, at) => (
                <th key={at} scope="col" className={classes[at]}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, line) => (
              <tr key={line}>
                {row.slice(0, MOST_COLUMNS).map((cell, at) => (
                  <td key={at} className={classes[at]}>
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

/** Tables of at most this many rows come before the figures; longer ones are detail, and come after. */
const SHORT = 14;

export function FindingsView({ findings }: { readonly findings: Findings }) {
  const { title, methods, warnings = [], tables = [], figures = [] } = findings;
  const tableViews = (short: boolean) =>
    tables.map((table, at) => table.rows.length <= SHORT === short && <TableView key={at} table={table} />);
  return (
    <section className="plot-findings" aria-label={title}>
      <h2>{title}</h2>
      {warnings.map((warning) => (
        <p key={warning} className="plot-warning" role="note">
          {warning}
        </p>
      ))}
      {tableViews(true)}
      <div className="plot-grid">
        {figures.map((figure, at) => (
          <FigureView key={at} figure={figure} />
        ))}
      </div>
      {tableViews(false)}
      <p className="plot-note">{methods}</p>
    </section>
  );
}
