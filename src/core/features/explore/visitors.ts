import { placedLandmarks, sameCoordinates, selectLandmarks } from '../../model/configuration.ts';
import { includedSpecimens, type Specimen, type Study } from '../../model/study.ts';
import { landmarkKeys, slotsNamed } from '../../model/template.ts';
import type { Shapes } from '../../params/param.ts';
import { withAllSlots, type AlignedSet } from '../align/aligned-set.ts';
import type { Visitor } from './settings.ts';

/** The specimens of a study that has this one's template, axes and unit, as visitors to it. */
export function visitorsFrom(other: Study, study: Study): Visitor[] {
  const keys = landmarkKeys(study.template);
  // A y axis that runs the other way is a reflection, which no fit undoes.
  const [from, to] = [other.space.yAxis, study.space.yAxis];
  const flips = study.dims === 2 && from !== undefined && to !== undefined && from !== to;
  return other.specimens.map((specimen) => {
    const placed = placedLandmarks(specimen);
    const { coordinates } = selectLandmarks(specimen, placed);
    return {
      name: specimen.name,
      landmarks: placed.map((landmark) => keys[landmark]),
      coordinates: Array.from(coordinates, (value, at) => (flips && at % 2 === 1 ? -value : value)),
    };
  });
}

/** The visitor with a slot for each landmark of the study. */
function visitorShape({ name, landmarks, coordinates }: Visitor, { dims, template }: Study): Specimen {
  const order = slotsNamed(coordinates.length === landmarks.length * dims ? landmarks : [], landmarkKeys(template));
  return { ...selectLandmarks({ dims, coordinates: Float64Array.from(coordinates) }, order), name };
}

/** The specimens that the morphospace is to place without being shaped by them; undefined if there are none. */
export function visitingShapes(
  study: Study,
  set: AlignedSet,
  visitors: readonly Visitor[],
  showExcluded: boolean,
): Shapes | undefined {
  const excluded = showExcluded ? study.specimens.filter((specimen) => specimen.excluded) : [];
  const specimens = [...excluded, ...visitors.map((visitor) => visitorShape(visitor, study))].map((shape) => {
    // What was digitised exactly as one of the study's own is slid and completed as that one was.
    const own = includedSpecimens(study).find((each) => sameCoordinates(each, shape));
    const twin = set.inputs.find(({ name }) => name === own?.name);
    return { name: shape.name, coordinates: Array.from((twin ? withAllSlots(twin, set) : shape).coordinates) };
  });
  return specimens.length > 0 ? { file: 'the projected specimens', dims: study.dims, specimens } : undefined;
}
