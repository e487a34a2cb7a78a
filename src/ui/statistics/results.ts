import type { AnalysisKind } from '../../core/model/sections/statistics.ts';
import type { Template } from '../../core/model/template.ts';
import type { AlignedSet } from '../../core/shape/aligned-set.ts';
import { keptTemplate } from '../../core/shape/aligned-study.ts';
import type { Sample } from '../../core/stats/sample.ts';
import { useAlignedSet } from '../../store/alignment.ts';
import { createAnalysis, type Analysis, type Outcome } from '../../store/exploration-analysis.ts';
import { useSample } from '../../store/exploration-sample.ts';
import { useProject } from '../../store/project.ts';
import { useShelf, type Shelf } from '../../store/statistics.ts';
import type { Analysed, Kind, Material, Source } from './kind.ts';
import { allometry } from './kinds/allometry.tsx';
import { anova } from './kinds/anova.tsx';
import { asymmetry } from './kinds/asymmetry.tsx';
import { classify } from './kinds/classify.tsx';
import { covariation } from './kinds/covariation.ts';
import { disparity } from './kinds/disparity.tsx';
import { pairwise } from './kinds/pairwise.tsx';
import { repeatability } from './kinds/repeatability.tsx';

export const KINDS: Record<AnalysisKind, Kind> = {
  anova,
  allometry,
  pairwise,
  disparity,
  covariation,
  repeatability,
  asymmetry,
  classify,
};

const analyses = new Map<number, Analysis<Source, Analysed>>();

/** Each analysis keeps its own result, so that going from one to another computes nothing. */
export function analysisNumbered(id: number): Analysis<Source, Analysed> {
  const analysis =
    analyses.get(id) ??
    createAnalysis<Source, Analysed>('Analysing', (source, options) =>
      KINDS[source.settings.kind].run(source, options),
    );
  analyses.set(id, analysis);
  return analysis;
}

export const materialOf = (set: AlignedSet, sample: Sample, template: Template): Material => ({
  set,
  sample,
  template: keptTemplate(template, set.kept),
});

/** Undefined until the study is aligned as it stands. */
export function useMaterial(): Material | undefined {
  const { set } = useAlignedSet();
  const sample = useSample();
  const template = useProject((state) => state.project.study.template);
  return set && sample && materialOf(set, sample, template);
}

/** The analysis on show, which runs by itself whenever its settings or the study change. */
export function useOpenResult(shelf: Shelf): Outcome<Analysed> & { readonly lacking?: string } {
  const material = useMaterial();
  const { open } = useShelf(shelf);
  const source = material && open && { ...material, settings: open };
  const lacking = source && KINDS[source.settings.kind].lacking(source);
  return { ...analysisNumbered(open?.id ?? 0).useOutcome(lacking ? undefined : source), lacking };
}
