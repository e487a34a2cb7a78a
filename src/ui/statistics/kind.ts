import type { ComponentType } from 'react';
import type { Configuration } from '../../core/model/configuration.ts';
import type { AnalysisSettings } from '../../core/model/sections/statistics.ts';
import type { Template } from '../../core/model/template.ts';
import type { AlignedSet } from '../../core/shape/aligned-set.ts';
import type { TermShapes } from '../../core/stats/model-shapes.ts';
import type { Sample } from '../../core/stats/sample.ts';
import type { RunOptions } from '../../workers/job-worker.ts';
import type { ReportPart } from '../explore/report/report-page.ts';

/** What analyses are run on. */
export interface Material {
  readonly set: AlignedSet;
  readonly sample: Sample;
  /** Of the landmarks that the aligned set kept. */
  readonly template: Template;
}

export interface Source extends Material {
  readonly settings: AnalysisSettings;
}

/** Shapes of the aligned set's space, to look at or to record. With a range they are its two ends. */
export interface Effect {
  readonly name: string;
  readonly shapes: readonly Configuration[];
  readonly range?: TermShapes['range'];
}

export interface Action {
  readonly label: string;
  readonly tip: string;
  run(): unknown;
}

export interface Analysed {
  readonly findings: ReportPart;
  readonly effects?: readonly Effect[];
  readonly actions?: readonly Action[];
}

export interface FormProps extends Source {
  edit(fields: Partial<AnalysisSettings>): void;
}

/** One kind of test or model, as the app offers it. */
export interface Kind {
  readonly label: string;
  /** The question that it answers. */
  readonly question: string;
  /** A first guess at its settings. */
  suggest(material: Material): Partial<AnalysisSettings>;
  titleOf(settings: AnalysisSettings): string;
  /** What the user has still to choose before it can run, as a sentence. */
  lacking(source: Source): string | undefined;
  readonly Form: ComponentType<FormProps>;
  run(source: Source, options: RunOptions): Promise<Analysed>;
}
