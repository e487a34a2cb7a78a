import { useExplorationView } from '../../../store/exploration-view.ts';
import type { Findings } from '../../plots/findings.ts';
import { valueText } from '../../plots/value-text.ts';
import { responseFigure } from '../response-figure.ts';
import { currentWindow } from '../sweep-clock.ts';
import { windowTable, type Sweep } from '../sweep-data.ts';
import { sweepFigure } from '../sweep-figure.ts';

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
    commands: [],
    warnings,
    tables: [windowTable(sweep, window)],
    figures: [sweepFigure(sweep, window), sweepFigure(sweep, window, boxTurn), responseFigure(sweep, window, cursor)],
  };
}
