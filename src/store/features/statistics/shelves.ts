import { create } from 'zustand';
import { analysisCalled } from '../../../core/features/statistics/analyses/index.ts';
import type { Analysis } from '../../../core/features/statistics/analysis.ts';
import { savedAnalysisSchema, type SavedAnalysis } from '../../../core/features/statistics/settings.ts';
import type { Values } from '../../../core/params/param.ts';
import { currentProject, editSettings, onProjectReplaced, useSettings } from '../../document/project.ts';

export type Shelf = NonNullable<Analysis['shelf']>;

const shelfOf = (kind: string) => analysisCalled(kind).shelf ?? 'tests';

interface StatisticsView {
  /** The id of the analysis on show on each shelf; null for the list of those that can be added. */
  readonly open: Partial<Record<Shelf, number | null>>;
  /** Which of its effects the view shows, and which shape of it: fractions lie between two. */
  readonly effect: number;
  readonly position?: number;
}

const FRESH: StatisticsView = { open: {}, effect: 0, position: undefined };
export const useStatisticsView = create<StatisticsView>(() => FRESH);
onProjectReplaced(() => useStatisticsView.setState(FRESH));

export function openAnalysis(shelf: Shelf, id: number | null): void {
  useStatisticsView.setState(({ open }) => ({ ...FRESH, open: { ...open, [shelf]: id } }));
}

export function showEffect(effect: number, position?: number): void {
  useStatisticsView.setState({ effect, position });
}

export function useShelf(shelf: Shelf): { analyses: SavedAnalysis[]; open?: SavedAnalysis } {
  const analyses = useSettings('statistics').analyses.filter(({ kind }) => shelfOf(kind) === shelf);
  const id = useStatisticsView((view) => view.open[shelf]);
  return { analyses, open: id === null ? undefined : (analyses.find((each) => each.id === id) ?? analyses.at(-1)) };
}

function editAnalyses(label: string, change: (analyses: readonly SavedAnalysis[]) => SavedAnalysis[]): void {
  editSettings(label, 'statistics', { analyses: change(currentProject().statistics.analyses) });
}

export function addAnalysis(kind: string, options: Values = {}): void {
  const id = 1 + Math.max(0, ...currentProject().statistics.analyses.map((each) => each.id));
  editAnalyses('add an analysis', (analyses) => [...analyses, savedAnalysisSchema.parse({ ...options, kind, id })]);
  openAnalysis(shelfOf(kind), id);
}

export function editAnalysis(id: number, fields: Values): void {
  editAnalyses('change an analysis', (analyses) =>
    analyses.map((each) => (each.id === id ? { ...each, ...fields } : each)),
  );
}

export function removeAnalysis(id: number): void {
  editAnalyses('remove an analysis', (analyses) => analyses.filter((each) => each.id !== id));
}
