import { measure } from '../../../core/features/digitise/measurements.ts';
import { unitOf } from '../../../core/features/digitise/unit-edits.ts';
import { lerp } from '../../../core/geometry/vector.ts';
import { isMissing, pointOf, type Configuration } from '../../../core/model/configuration.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { landmarksOfKind, type Template } from '../../../core/model/template.ts';
import { currentShown, placingAt, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { paintLabels, paintText } from '../../objects/labels.ts';
import { LANDMARK_COLOURS } from '../../objects/landmark-style.ts';
import type { Projector } from '../../view/camera.ts';
import type { Painter } from '../../view/frames.ts';
import { inSight, liveSpecimen, pixelRadius, shownPoints } from './sight.ts';

/** With more fixed landmarks than this, a drag shows its own label alone, and so keeps up with the hand. */
const MOST_LABELS_IN_DRAG = 100;

/** "12 nasion", or the number alone for a landmark that has no other name. */
function landmarkTitle({ landmarks }: Template, landmark: number): string {
  const { name } = landmarks[landmark];
  return name === `${landmark + 1}` ? name : `${landmark + 1} ${name}`;
}

/** A distance with its unit, or an angle; a dash while a landmark is missing. */
export function measuredText(
  { study, specimen }: ShownSpecimen,
  shape: Configuration,
  landmarks: readonly number[],
): string {
  const value = measure(shape, { landmarks });
  if (Number.isNaN(value)) return '–';
  return landmarks.length === 3
    ? `${value.toFixed(1)}°`
    : `${value.toPrecision(Math.max(4, Math.ceil(Math.log10(value + 1))))} ${unitOf(study, specimen) ?? ''}`.trim();
}

/** A line with a dark edge, like the labels. */
function stroke(context: CanvasRenderingContext2D, colour: string, trace: () => void, dashed = false): void {
  context.beginPath();
  trace();
  context.setLineDash(dashed ? [5, 4] : []);
  for (const [strokeStyle, lineWidth] of [
    ['#15181d99', 3.2],
    [colour, 1.5],
  ])
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
  context.setLineDash([]);
}

function paintMeasurement(
  context: CanvasRenderingContext2D,
  projector: Projector,
  shown: ShownSpecimen,
  landmarks: readonly number[],
): void {
  const specimen = liveSpecimen(shown);
  if (landmarks.some((landmark) => isMissing(specimen, landmark))) return;
  const points = landmarks.map((landmark) => pointOf(specimen, landmark));
  const pixels = points.map((point) => projector.project(point));
  stroke(context, '#fff', () => pixels.forEach(({ x, y }) => context.lineTo(x, y)), true);
  const { x, y } = points.length === 3 ? pixels[1] : projector.project(lerp(points[0], points[1], 0.5));
  paintText(context, measuredText(shown, specimen, landmarks), x + 8, y + 14, LANDMARK_COLOURS.selected);
}

const fixedOf = rememberLast((template: Template) => landmarksOfKind(template, 'fixed'));
/** What is in sight changes only with the arguments, and takes a ray a landmark to find out. */
const sightings = rememberLast<unknown[], Map<number, boolean>>(() => new Map());

/** Labels, measurements, the ring under the pointer, the brush and the selection box. */
export const paintAnnotations: Painter = (context, projector) => {
  const shown = currentShown();
  if (!shown) return;
  const { template } = shown;
  const { draft, hovered, pointer, corner } = useLive.getState();
  const { labels, surface } = usePreferences.getState();
  const { clip, brush } = useDigitiser.getState();
  const selected = useSelection.getState().landmarks.filter((landmark) => landmark < template.landmarks.length);
  const shape = shownPoints(shown);

  if (selected.length === 2 || selected.length === 3) paintMeasurement(context, projector, shown, selected);
  else if (draft && hovered !== undefined)
    for (const { landmarks } of template.measurements)
      if (landmarks.includes(hovered)) paintMeasurement(context, projector, shown, landmarks);

  const next = placingAt(shown);
  const ringed = [hovered, next?.curve === undefined ? next?.landmark : undefined].filter((each) => each !== undefined);
  for (const landmark of ringed) {
    const { x, y, depth } = projector.project(pointOf(shape, landmark));
    const colour = landmark === next?.landmark ? LANDMARK_COLOURS.selected : '#fff';
    stroke(context, colour, () => context.arc(x, y, pixelRadius(shown, projector, depth) + 4, 0, 2 * Math.PI));
  }

  const fixed = fixedOf(template);
  const crowded = fixed.length > MOST_LABELS_IN_DRAG;
  const seen = sightings(shown, projector.view, clip, surface);
  const first = [...ringed, ...(selected.length <= 12 ? selected : [])];
  paintLabels(context, projector, shape, {
    order: labels === 'none' || (draft && crowded) ? ringed : [...first, ...fixed],
    gap: pixelRadius(shown, projector, 0) * 0.7 + 3,
    spacing: crowded ? 2 : 0,
    text: (each) =>
      ringed.includes(each)
        ? landmarkTitle(template, each)
        : labels === 'names'
          ? template.landmarks[each].name
          : `${each + 1}`,
    inSight(point, landmark) {
      if (!seen.has(landmark)) seen.set(landmark, inSight(shown, projector, point));
      return first.includes(landmark) || seen.get(landmark) === true;
    },
  });

  if (pointer && corner)
    stroke(context, '#fff', () => context.rect(corner.x, corner.y, pointer.x - corner.x, pointer.y - corner.y), true);
  else if (pointer) stroke(context, '#fff', () => context.arc(pointer.x, pointer.y, brush, 0, 2 * Math.PI));
};
