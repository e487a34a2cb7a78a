import type { Findings } from '../../core/report/part.ts';
import { FigureView } from './figure-view.tsx';
import { TableView } from './table-view.tsx';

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
