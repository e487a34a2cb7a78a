import type { Material } from '../features/align/material.ts';
import { responseFigure } from '../features/explore/sweep/response-figure.ts';
import { windowOf, windowTable, type Cursor, type Sweep } from '../features/explore/sweep/sweep-data.ts';
import { sweepFigure } from '../features/explore/sweep/sweep-figure.ts';
import { sweep } from '../features/statistics/analyses/sweep.ts';
import { requestOf } from '../features/statistics/analysis.ts';
import { pointOf } from '../model/configuration.ts';
import { valueText } from '../model/value-text.ts';
import { sentences } from '../model/wording.ts';
import type { Turn } from '../plots/box-view.ts';
import { outdatedColumns } from '../project/basis.ts';
import type { Project } from '../project/project.ts';
import { shapeLike } from '../stats/samples/sample.ts';
import { meanInWindow } from '../stats/sweep/window-means.ts';
import { repeating, rowsOfOptions, type ReportPart } from './part.ts';

/** Where the user left the sweep on screen. */
export interface SweepView {
  readonly clock?: { readonly time: string; readonly position: number };
  readonly boxTurn: Turn;
  readonly cursor?: Cursor;
}

/** Its own, after one for each saved column that it reads and that is out of date. */
export function sweepWarnings(project: Project, { time, chosen, panels, warnings }: Sweep): string[] {
  const plotted = Object.values(chosen).filter((variable) => typeof variable === 'string');
  return [...outdatedColumns(project, [time.name, ...plotted, panels?.name]), ...warnings];
}

export function sweepPart(project: Project, swept: Sweep, material: Material, view: SweepView): ReportPart {
  const { clock, boxTurn, cursor } = view;
  const { sample, meanTimes, settings, time, x, y, response, panels, width } = swept;
  const window = windowOf(swept, clock?.time === time.name ? clock.position : undefined);
  const kind = settings.window === 'uniform' ? 'uniform' : 'Gaussian';
  const wide = `${valueText(width)}${time.isDate ? ' days' : ''}${kind === 'Gaussian' ? ' at half height' : ''}`;
  const smoothed = settings.smooth && response.kind === 'number';
  const reach = `${Math.round(100 * settings.reach)}% of the axes`;
  const level = panels?.levels.find((each) => each === settings.meanOf);
  const found = meanTimes.every(Number.isNaN) ? undefined : meanInWindow(sample, meanTimes, window);
  const mean = found?.held === false ? shapeLike(sample, found.coordinates) : undefined;
  const meanTable = mean && {
    title: `Mean shape in the window${level === undefined ? '' : `, of ${level}`}`,
    columns: ['landmark', 'x', 'y', 'z'].slice(0, mean.dims + 1),
    rows: material.kept.map((landmark, at) => [landmark + 1, ...pointOf(mean, at).slice(0, mean.dims)]),
  };
  const options = {
    time: time.name,
    window: settings.window,
    width,
    at: [window.position],
    group: level === undefined ? undefined : panels?.name,
  };
  const { commands = [] } = repeating(requestOf(sweep, options), material, 'window-shares');
  return {
    title: sweep.title(options),
    methods: sentences(
      `We followed ${x.name} and ${y.name} along "${time.name}" with a ${kind} window of width ${wide}.`,
      smoothed && `The surface of ${response.name} was a Gaussian-kernel mean, with a standard deviation of ${reach}.`,
    ),
    options: rowsOfOptions({
      Window: `${kind}, width ${wide}, at ${valueText(window.position, time)}`,
      Axes: `${x.name}, ${y.name}`,
      Response: response.name,
      Panels: panels?.name,
      'Smoothed surface': smoothed && reach,
    }),
    commands: mean && commands.map((line) => `${line} --means window-means.csv`),
    warnings: sweepWarnings(project, swept),
    tables: [windowTable(swept, window), ...(meanTable ? [meanTable] : [])],
    figures: [sweepFigure(swept, window), sweepFigure(swept, window, boxTurn), responseFigure(swept, window, cursor)],
  };
}
