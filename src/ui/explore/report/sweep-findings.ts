import { indicesUpTo } from '../../../core/model/configuration.ts';
import { meanInWindow } from '../../../core/sweep/window-means.ts';
import { useExplorationView } from '../../../store/exploration-view.ts';
import type { DataTable } from '../../plots/data-table.ts';
import { commandLine, TABLE_FILE, type Findings } from '../../plots/findings.ts';
import { valueText } from '../../plots/value-text.ts';
import { responseFigure } from '../response-figure.ts';
import { currentWindow } from '../sweep-clock.ts';
import { windowTable, type Sweep } from '../sweep-data.ts';
import { sweepFigure } from '../sweep-figure.ts';

const meanGroup = ({ panels, settings }: Sweep) => panels?.levels.find((level) => level === settings.meanOf);

function meanTable(sweep: Sweep, coordinates: Float64Array): DataTable {
  const { dims } = sweep.sample.shapes[0];
  const group = meanGroup(sweep);
  return {
    title: `Mean shape in the window${group === undefined ? '' : `, of ${group}`}`,
    columns: ['point', 'x', 'y', 'z'].slice(0, dims + 1),
    rows: indicesUpTo(coordinates.length / dims).map((at) => [
      at + 1,
      ...coordinates.subarray(at * dims, (at + 1) * dims),
    ]),
  };
}

/** The sweep as it stands on screen. */
export function sweepFindings(sweep: Sweep): Findings {
  const { settings, time, x, y, response, panels, width, warnings } = sweep;
  const { boxTurn, cursor } = useExplorationView.getState();
  const window = currentWindow(sweep);
  const kind = settings.window === 'uniform' ? 'uniform' : 'Gaussian';
  const wide = `${valueText(width)}${time.isDate ? ' days' : ''}${kind === 'Gaussian' ? ' at half height' : ''}`;
  const smoothed = settings.smooth && response.kind === 'number';
  const reach = `${Math.round(100 * settings.reach)}% of the axes`;
  const smoothing = smoothed
    ? ` The surface of ${response.name} was a Gaussian-kernel mean, with a standard deviation of ${reach}.`
    : '';
  const mean = sweep.meanTimes.every(Number.isNaN) ? undefined : meanInWindow(sweep.sample, sweep.meanTimes, window);
  const table = sweep.sample.table.columns.length > 0 ? ['--table', TABLE_FILE] : [];
  const flags = ['--time', time.name, '--window', settings.window, '--width', width, `--at=${window.position}`];
  const group = panels && meanGroup(sweep) !== undefined ? ['--group', panels.name] : [];
  return {
    title: `Through ${time.name}`,
    methods: `We followed ${x.name} and ${y.name} along "${time.name}" with a ${kind} window of width ${wide}.${smoothing}`,
    options: [
      ['Window', `${kind}, width ${wide}, at ${valueText(window.position, time)}`],
      ['Axes', `${x.name}, ${y.name}`],
      ['Response', response.name],
      ['Panels', panels?.name ?? 'one'],
      ['Smoothed surface', smoothed ? reach : 'no'],
    ],
    commands:
      mean?.held === false ? [commandLine('sweep', [...table, ...flags, ...group, '--means', 'window-means.csv'])] : [],
    warnings,
    tables: [windowTable(sweep, window), ...(mean?.held === false ? [meanTable(sweep, mean.coordinates)] : [])],
    figures: [sweepFigure(sweep, window), sweepFigure(sweep, window, boxTurn), responseFigure(sweep, window, cursor)],
  };
}
