import { create } from 'zustand';
import { entrantsTo } from '../../../core/features/align/aligned-set.ts';
import type { AlignmentSettings } from '../../../core/features/align/settings.ts';
import type { SlidingSettings } from '../../../core/features/slide/settings.ts';
import {
  hasSemilandmarks,
  layerHolds,
  layerOf,
  requireMeshes,
  slidingSourceOf,
  slidSpecimens,
  takesSlid,
  type SlidingSource,
  type SlidLayer,
} from '../../../core/features/slide/source.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { listedNames } from '../../../core/model/wording.ts';
import type { Project } from '../../../core/project/project.ts';
import type { SlideWatchers } from '../../../core/sliding/rounds.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { slideOverPool } from '../../../workers/features/slide/worker-crew.ts';
import { handleOf } from '../../document/files.ts';
import { amend, currentProject, editSettings, onProjectReplaced, useProject } from '../../document/project.ts';
import { derive, type Get } from '../../engine/derive.ts';
import type { TaskContext } from '../../engine/tasks.ts';

/** How the specimens got to where they are: what the view plays. */
export interface SlideCourse {
  /** The first is round 0. A long run keeps its early rounds and its latest. */
  readonly frames: readonly { readonly round: number; readonly shapes: readonly Configuration[] }[];
  readonly energies: readonly number[];
  readonly seconds?: number;
}

/** The sliding that is under way, and the last that was finished in this tab. */
export const useSlideRuns = create<{
  readonly live?: SlideCourse;
  readonly last?: { layer: SlidLayer; course: SlideCourse };
}>(() => ({}));
onProjectReplaced(() => useSlideRuns.setState({}, true));

const MOST_FRAMES = 13;

async function slide(source: SlidingSource, { signal, onProgress, setLabel }: TaskContext): Promise<SlidLayer> {
  const meshes = requireMeshes(source)?.map(handleOf);
  const started = performance.now();
  let course: SlideCourse = { frames: [], energies: [] };
  function show(fields: Partial<SlideCourse>): void {
    course = { ...course, ...fields };
    if (!signal.aborted) useSlideRuns.setState({ live: course });
  }
  const watchers: SlideWatchers = {
    onProgress,
    onEnergy: (energies) => show({ energies }),
    onRound(round, shapes) {
      setLabel(`Sliding, round ${round + 1}`);
      show({ frames: [...course.frames.slice(0, MOST_FRAMES - 1), { round, shapes }] });
    },
  };
  show({});
  try {
    const layer = layerOf(source, await slideOverPool(pool, source, { meshes, signal }, watchers));
    useSlideRuns.setState({ last: { layer, course: { ...course, seconds: (performance.now() - started) / 1000 } } });
    return layer;
  } finally {
    if (useSlideRuns.getState().live === course) useSlideRuns.setState({ live: undefined });
  }
}

const sourceOf = rememberLast((study: Study, sliding: SlidingSettings, alignment: AlignmentSettings) =>
  slidingSourceOf({ study, sliding, alignment }),
);

/** The sliding of the study as it is, whether or not analyses take it. */
export const slid = derive({
  label: 'Sliding',
  source: ({ study, sliding, alignment }) =>
    hasSemilandmarks(study.template) ? sourceOf(study, sliding, alignment) : undefined,
  compute: slide,
  saved: { read: (project) => project.slid, holds: layerHolds, write: (layer) => amend({ slid: layer }) },
});

// Undoing an edit that had no bearing on the sliding must not cost the sliding.
useProject.subscribe(({ project }) => {
  const { last } = useSlideRuns.getState();
  if (!last || project.slid === last.layer) return;
  if (!['none', 'stale'].includes(slid.look().status.state) || !hasSemilandmarks(project.study.template)) return;
  if (layerHolds(last.layer, sourceOf(project.study, project.sliding, project.alignment))) amend({ slid: last.layer });
});

const withSlidPoints = rememberLast((study: Study, alignment: AlignmentSettings, layer: SlidLayer) =>
  slidSpecimens({ study, alignment }, layer),
);

/** The specimens that are analysed, with their slid points; undefined if analyses take the digitised ones. */
export const slidEntrants = (project: Project, get: Get): readonly Specimen[] | undefined =>
  takesSlid(project) ? withSlidPoints(project.study, project.alignment, get(slid)) : undefined;

/** Says which of the included specimens are neither slid nor aligned. */
export function describeDropped({ study, alignment }: Project): string[] {
  const { blank, holed } = entrantsTo(study, alignment).dropped;
  return [
    ...(blank.length > 0 ? [`Left out, with no landmarks placed: ${listedNames(blank, 3)}.`] : []),
    ...(holed.length > 0 ? [`Dropped for their missing landmarks, as in Superimpose: ${listedNames(holed, 3)}.`] : []),
  ];
}

/** The study with each specimen as analyses take it, and the names of those that were not slid though the rest were. */
export const analysedStudy = derive({
  source: (project, get) => ({ study: project.study, moved: slidEntrants(project, get) }),
  make({ study, moved }) {
    const byName = new Map(moved?.map((specimen) => [specimen.name, specimen]));
    const unslid = moved ? study.specimens.map(({ name }) => name).filter((name) => !byName.has(name)) : [];
    return {
      study: moved ? { ...study, specimens: study.specimens.map((each) => byName.get(each.name) ?? each) } : study,
      unslid,
    };
  },
});

/** Slides the study as it is now, and has analyses take the result. A cancelled or failed run changes nothing. */
export async function slideStudy(): Promise<void> {
  await slid.start();
  if (slid.look().status.value && !currentProject().sliding.applied)
    editSettings('use the slid points', 'sliding', { applied: true });
}

/** A layer from an earlier visit has kept no rounds, and goes straight from the digitised points to its own. */
const savedCourse = rememberLast((study: Study, alignment: AlignmentSettings, layer: SlidLayer): SlideCourse => ({
  energies: layer.bendingEnergy,
  frames: [
    { round: 0, shapes: entrantsTo(study, alignment).specimens },
    { round: layer.iterations, shapes: withSlidPoints(study, alignment, layer) },
  ],
}));

/** That of the sliding under way, or else of the project's layer. */
export function currentCourse(): SlideCourse | undefined {
  const { live, last } = useSlideRuns.getState();
  const { study, alignment, slid: layer } = currentProject();
  if (live || !layer) return live;
  return layer === last?.layer ? last.course : slid.look().status.value && savedCourse(study, alignment, layer);
}

export function useCourse(): SlideCourse | undefined {
  useSlideRuns();
  useProject((state) => state.project);
  return currentCourse();
}
