import { digitisedMean } from '../../../core/features/digitise/mean-shape.ts';
import { nextToPlace, placingOf, type Placing } from '../../../core/features/digitise/next-to-place.ts';
import { noSuggestions, suggestLandmarks, type Suggestions } from '../../../core/features/digitise/suggestions.ts';
import type { SurfaceIndex } from '../../../core/geometry/surface-index.ts';
import { photoBounds, photoFrame } from '../../../core/image/photo-frame.ts';
import { isMissing } from '../../../core/model/configuration.ts';
import { boundsOf, type Bounds } from '../../../core/model/mesh.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import type { Space, Specimen, Study } from '../../../core/model/study.ts';
import type { Template } from '../../../core/model/template.ts';
import { currentStudy, useStudy } from '../../document/project.ts';
import { usePreferences } from '../../view/preferences.ts';
import { currentSpecimen, useCurrentSpecimen } from '../../view/selection.ts';
import { progressOf } from '../../view/specimen-list.ts';
import { peekSurface, useSurface, type LoadedSurface } from '../../view/surfaces.ts';
import { useDigitiser } from './state.ts';

/** The specimen on show with all that the digitiser works out about it. */
export interface ShownSpecimen {
  readonly study: Study;
  readonly template: Template;
  readonly specimen: Specimen;
  readonly loaded?: LoadedSurface;
  /** Of its mesh, once that is loaded. */
  readonly index?: SurfaceIndex;
  /** Around its surface and its landmarks. */
  readonly bounds: Bounds;
  readonly suggestions: Suggestions;
}

export function boundsOfSpecimen(specimen: Specimen, space: Space, loaded?: LoadedSurface): Bounds {
  const own = boundsOf(specimen.coordinates, specimen.dims);
  if (!loaded) return own;
  const { min, max } =
    loaded.kind === 'mesh'
      ? loaded.index.bounds
      : photoBounds(loaded.photo.width, photoFrame(loaded.photo, specimen, space));
  return boundsOf([...min, ...max, ...(own.min[0] < Infinity ? [...own.min, ...own.max] : [])], 3);
}

const shownOf = rememberLast(
  (study: Study, specimen: Specimen, loaded: LoadedSurface | undefined, suggest: boolean): ShownSpecimen => {
    const index = loaded?.kind === 'mesh' ? loaded.index : undefined;
    const { open, placed } = progressOf(specimen);
    // Until its mesh is there, a suggestion would hang in the air.
    const wanted = suggest && open > 0 && placed > 0 && (loaded || !specimen.surface);
    const suggestions = wanted ? suggestLandmarks(specimen, digitisedMean(study, specimen.name), index) : noSuggestions;
    const bounds = boundsOfSpecimen(specimen, study.space, loaded);
    return { study, template: study.template, specimen, loaded, index, bounds, suggestions };
  },
);

/** Undefined while the study is empty. */
export function currentShown(): ShownSpecimen | undefined {
  const specimen = currentSpecimen();
  return (
    specimen && shownOf(currentStudy(), specimen, peekSurface(specimen.surface), usePreferences.getState().suggestions)
  );
}

/** Makes `act` a handler for the specimen on show at the time. It does nothing while the study is empty. */
export function withShown<Args extends unknown[], Value>(act: (shown: ShownSpecimen, ...args: Args) => Value) {
  return (...args: Args): Value | undefined => {
    const shown = currentShown();
    return shown && act(shown, ...args);
  };
}

/** Also keeps the specimen's surface loaded. */
export function useShown(): ShownSpecimen | undefined {
  const study = useStudy();
  const specimen = useCurrentSpecimen();
  const { loaded } = useSurface(specimen?.surface);
  const suggest = usePreferences((state) => state.suggestions);
  return specimen && shownOf(study, specimen, loaded, suggest);
}

const placingFor = rememberLast(({ specimen, template }: ShownSpecimen, chosen: number | undefined, from: number) =>
  chosen !== undefined && chosen < template.landmarks.length
    ? placingOf(specimen, template, chosen)
    : nextToPlace(specimen, template, from),
);

/** What the next click sets in place mode. */
export function placingAt(shown: ShownSpecimen, { tool, chosen, from } = useDigitiser.getState()): Placing | undefined {
  return tool === 'place' ? placingFor(shown, chosen, from) : undefined;
}

export function usePlacing(shown: ShownSpecimen): Placing | undefined {
  return useDigitiser((state) => placingAt(shown, state));
}

/** Whether a click in place mode adds a landmark to the template. */
export function isGrowing(shown: ShownSpecimen, state = useDigitiser.getState()): boolean {
  return state.tool === 'place' && !placingAt(shown, state) && (state.growing || shown.template.landmarks.length === 0);
}

/** The first of the fullest other specimens that have the landmark; one with a surface if there is one. */
export function referenceFor({ study, specimen }: ShownSpecimen, landmark: number): Specimen | undefined {
  const merit = (each: Specimen) => (each.surface ? 1e9 : 0) + (each.excluded ? 0 : 1e6) + progressOf(each).placed;
  return study.specimens
    .filter((each) => each !== specimen && !isMissing(each, landmark))
    .reduce<Specimen | undefined>((best, each) => (!best || merit(each) > merit(best) ? each : best), undefined);
}
