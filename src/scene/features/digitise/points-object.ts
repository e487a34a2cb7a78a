import { Group } from 'three';
import { surfaceCurve } from '../../../core/geometry/surface-curve.ts';
import { configurationOf, type Point } from '../../../core/model/configuration.ts';
import { rememberLast } from '../../../core/model/remember-last.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../core/model/template.ts';
import { curvePaths, pendingCurve } from '../../../store/features/digitise/curve-actions.ts';
import type { Desk } from '../../../store/features/digitise/desk.ts';
import { useDigitiser } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { LANDMARK_PIXELS } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, templateLooks, type LandmarkLook } from '../../objects/landmark-style.ts';
import { LandmarksObject, LinesObject } from '../../objects/marks.ts';
import { liveSpecimen, radiusOf, shownPoints } from './sight.ts';

const LOCKED = '#8d939c';

const looksOf = rememberLast(
  ({ template, specimen, suggestions }: Desk, selected: readonly number[]): LandmarkLook[] => {
    const looks = templateLooks(template, specimen);
    const restyle = (landmarks: Iterable<number>, look: Partial<LandmarkLook>) => {
      for (const landmark of landmarks) if (looks[landmark]) looks[landmark] = { ...looks[landmark], ...look };
    };
    restyle(specimen.locked ?? [], { colour: LOCKED });
    restyle(suggestions.points.keys(), { colour: LANDMARK_COLOURS.suggested, shape: 'ring' });
    restyle(selected, { colour: LANDMARK_COLOURS.selected });
    return looks;
  },
);

/** The links, and the curves that have no drawn line, as chains of landmarks. */
const chordsOf = rememberLast((template: Template, drawn: string) =>
  linesOf({ ...template, curves: template.curves.filter((_, curve) => !drawn.split(',').includes(`${curve}`)) }),
);

function setPolylines(object: LinesObject, polylines: readonly (readonly Point[])[]): void {
  const links: LandmarkPair[] = [];
  let start = 0;
  for (const { length } of polylines) {
    for (let at = 1; at < length; at++) links.push([start + at - 1, start + at]);
    start += length;
  }
  object.setLines(configurationOf(polylines.flat(), 3), links);
}

/** The digitiser's landmarks, suggestions, lines and handles. Updated by hand, so that a drag renders no React tree. */
export class PointsObject extends Group {
  readonly #landmarks = new LandmarksObject();
  readonly #handles = new LandmarksObject();
  readonly #chords = new LinesObject();
  readonly #curves = new LinesObject().setStyle({ width: 2 });
  readonly #active = new LinesObject().setStyle({ width: 2.5, colour: LANDMARK_COLOURS.selected });

  constructor() {
    super();
    this.add(this.#landmarks, this.#handles, this.#chords, this.#curves, this.#active);
  }

  update(desk: Desk): void {
    const { landmarkSize, lines } = usePreferences.getState();
    const { tool, clicks, curve: touched } = useDigitiser.getState();
    const specimen = liveSpecimen(desk);
    const [least, most] = LANDMARK_PIXELS;
    const size = {
      radius: radiusOf(desk) * landmarkSize,
      pixels: [least * landmarkSize, most * landmarkSize] as const,
    };
    this.#landmarks
      .setPoints(shownPoints(desk))
      .setStyle({ ...size, looks: looksOf(desk, useSelection.getState().landmarks) });

    const editing = tool === 'curve';
    const paths = editing || specimen.drawn?.length ? curvePaths(desk, specimen) : [];
    const drawn = paths.filter((path) => path.drawn);
    this.#chords.setLines(specimen, chordsOf(desk.template, drawn.map(({ curve }) => curve).join()));
    setPolylines(
      this.#curves,
      drawn.flatMap(({ spans }) => spans),
    );
    this.#chords.visible = this.#curves.visible = lines || editing;

    const pending = pendingCurve(desk);
    const active = editing ? (paths.find(({ curve }) => curve === touched)?.spans ?? []) : [];
    setPolylines(
      this.#active,
      pending
        ? [surfaceCurve(pending.handles, { closed: pending.closed && pending.handles.length > 2, surface: desk.index })]
        : active,
    );
    const handles = editing && !pending ? paths.flatMap((path) => path.handles) : clicks;
    const looks: LandmarkLook = { colour: LANDMARK_COLOURS.handle, shape: 'square', size: 0.75 };
    // A larger radius with a smaller look lifts a handle in front of the landmark that it sits on.
    this.#handles
      .setPoints(configurationOf(handles, 3))
      .setStyle({ radius: 1.1 * size.radius, pixels: [5, Math.max(5, 1.1 * size.pixels[1])], looks });
  }

  override dispose(): void {
    for (const part of [this.#landmarks, this.#handles, this.#chords, this.#curves, this.#active]) part.dispose();
  }
}
