import { create } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { MOST_CURVE_SEMILANDMARKS } from '../../../core/features/digitise/curve-edits.ts';
import type { Point } from '../../../core/model/configuration.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { COUNT, param, valuesOf, type Values } from '../../../core/params/param.ts';
import { onProjectReplaced, useProject } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { currentSpecimen, useSelection } from '../../view/selection.ts';

export type ToolName = 'select' | 'place' | 'curve' | 'paint';

/** Hides the `share` of the specimen that lies farthest along `normal`. */
export interface Clip {
  readonly normal: Point;
  readonly share: number;
}

/** What belongs to the specimen on show, and is dropped when another is shown. */
interface Progress {
  /** A landmark that the user asked to place out of turn. */
  readonly chosen?: number;
  /** Where the search for the next open landmark starts. */
  readonly from: number;
  /** Whether clicks add landmarks to the template once none is open. Off by default, so a stray click cannot. */
  readonly growing: boolean;
  /** Of the curve being drawn. */
  readonly clicks: readonly Point[];
  /** The curve last touched. */
  readonly curve?: number;
  /** 1 for each painted vertex. */
  readonly region?: Uint8Array;
}

interface DigitiserState extends Progress, Values<typeof toolParams> {
  readonly tool: ToolName;
  readonly clip?: Clip;
  /** Drags and nudges leave the surface, as they do with Alt. */
  readonly free: boolean;
}

const fresh: Progress = { chosen: undefined, from: 0, growing: false, clicks: [], curve: undefined, region: undefined };

const toolParams = {
  semilandmarks: param.number(10, {
    ...COUNT,
    max: MOST_CURVE_SEMILANDMARKS,
    label: 'Semilandmarks',
    help: 'Spaced evenly between the ends of a new curve',
  }),
  closed: param.switch(false, { label: 'Closed', help: 'A new curve runs back to its start' }),
  brush: param.number(32, {
    label: 'Brush',
    help: 'Its radius on screen',
    slider: true,
    whole: true,
    min: 6,
    max: 120,
    unit: 'px',
  }),
};

export const useDigitiser = create<DigitiserState>(() => ({
  ...fresh,
  tool: 'select',
  free: false,
  ...valuesOf(toolParams),
}));

const onChange = (fields: Partial<DigitiserState>) => useDigitiser.setState(fields);
const toolValues = ({ semilandmarks, closed, brush }: DigitiserState) => ({ semilandmarks, closed, brush });
export const useToolForm = () => ({ params: toolParams, values: useDigitiser(useShallow(toolValues)), onChange });

interface Live {
  /** The specimen as it is being dragged. The study gets it in one edit, when the drag ends. */
  readonly draft?: Specimen;
  readonly hovered?: number;
  /** The pointer, while something is drawn at it. */
  readonly pointer?: { readonly x: number; readonly y: number };
  /** Where a selection box was begun. */
  readonly corner?: { readonly x: number; readonly y: number };
}

/** Changes with every move of the pointer. No React component may select from it: subscribe instead. */
export const useLive = create<Live>(() => ({}));

let shown: Specimen | undefined;

/** Curves that were left half drawn, by specimen. They hold while the tool and the template do. */
const unfinished = new Map<string, Pick<Progress, 'chosen' | 'from' | 'clicks'>>();

function followSpecimen(): void {
  const [left, now] = [shown, currentSpecimen()];
  shown = now;
  if (left?.name === now?.name && left?.surface?.file.id === now?.surface?.file.id) return;
  const { chosen, from, clicks } = useDigitiser.getState();
  if (left && left.name !== now?.name && clicks.length > 0) {
    unfinished.set(left.name, { chosen, from, clicks });
    notify({ tone: 'info', text: `The curve on ${left.name} is not finished. Go back and press Enter to keep it.` });
  }
  useLive.setState({ draft: undefined, hovered: undefined });
  useDigitiser.setState({ ...fresh, ...unfinished.get(now?.name ?? '') });
  unfinished.delete(now?.name ?? '');
}

useDigitiser.subscribe(({ tool }, before) => tool !== before.tool && unfinished.clear());

useSelection.subscribe(followSpecimen);
useProject.subscribe(({ project, future }, before) => {
  followSpecimen();
  if (future.length > before.future.length) useDigitiser.setState({ chosen: undefined, from: 0 });
  if (project.study.template === before.project.study.template) return;
  unfinished.clear();
  useDigitiser.setState({ chosen: undefined, curve: undefined });
  useLive.setState({ hovered: undefined });
});
onProjectReplaced(() => useDigitiser.setState({ ...fresh, tool: 'select', clip: undefined, free: false }));
