import { NO_TURN, transformConfiguration, transformOf, type Transform } from '../../../geometry/transform.ts';
import {
  centroid,
  indicesUpTo,
  landmarkCount,
  selectLandmarks,
  type Dimensions,
} from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { ESTIMATED, placeLandmarks, withSlots } from '../../../model/placement.ts';
import type { DrawnCurve, Specimen } from '../../../model/study.ts';
import type { Curve, LandmarkPair } from '../../../model/template.ts';
import { listedLandmarks } from '../../../model/wording.ts';
import { withScale } from '../../../shape/rotation.ts';
import { orderOf, type Finding, type Order, type Repair } from './finding.ts';

/** How a repair moves the whole specimen, if it does. A scan that the landmarks lie on must move the same way. */
export function movementOf(specimen: Specimen, repair: Repair): Transform | undefined {
  if (repair.action === 'rescale') return transformOf(withScale(NO_TURN, repair.factor, specimen.dims));
  if (repair.action !== 'mirror') return undefined;
  const centre = centroid(specimen);
  return transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1], centre, centre);
}

export function moved(specimen: Specimen, movement: Transform): Specimen {
  const { dims } = specimen;
  const drawn = specimen.drawn?.map((line) => ({
    ...line,
    handles: transformConfiguration(movement, { dims, coordinates: line.handles }).coordinates,
  }));
  return { ...transformConfiguration(movement, specimen), drawn };
}

/** A drawn line turns round with its curve. One whose curve is otherwise changed must not put the old order back. */
function redrawn(line: DrawnCurve, dims: Dimensions, curves: readonly Curve[], order: Order): DrawnCurve {
  const landmarks = line.curve === undefined ? [] : curves[line.curve].landmarks;
  if (landmarks.every((slot) => order[slot] === slot)) return line;
  if (!landmarks.every((slot, at) => order[slot] === landmarks.at(-1 - at)) || line.closed)
    return { ...line, curve: undefined };
  const handles = { dims, coordinates: line.handles };
  return { ...line, handles: selectLandmarks(handles, indicesUpTo(landmarkCount(handles)).reverse()).coordinates };
}

/** Placements belong to the points, and go with them. */
function relabelled(specimen: Specimen, order: Order, curves: readonly Curve[]): Specimen {
  const drawn = specimen.drawn?.map((line) => redrawn(line, specimen.dims, curves, order));
  return { ...withSlots(specimen, order), drawn };
}

/** The specimen with a finding's suggested repair made. A moved landmark is flagged as estimated. */
export function repaired(
  specimen: Specimen,
  { landmarks, repair }: Pick<Finding, 'landmarks' | 'repair'>,
  curves: readonly Curve[] = [],
): Specimen {
  if (!repair) return specimen;
  const locked = landmarks.filter((landmark) => specimen.locked?.includes(landmark));
  if (locked.length > 0) throw new DataError(`unlock ${listedLandmarks(locked)} of "${specimen.name}" first.`);
  const movement = movementOf(specimen, repair);
  if (movement) return moved(specimen, movement);
  if (repair.action === 'relabel')
    return relabelled(specimen, orderOf(landmarks, repair.sources, landmarkCount(specimen)), curves);
  if (repair.action !== 'move') return { ...specimen, excluded: true };
  return placeLandmarks(specimen, [[landmarks[0], repair.to]], ESTIMATED);
}

/** The other cure for a mirrored specimen, when it was the labels that were mirrored: left and right change places. */
export function sidesExchanged(finding: Finding, pairs: readonly LandmarkPair[]): Finding {
  const sources = pairs.flatMap(([left, right]) => [right, left]);
  return { ...finding, landmarks: pairs.flat(), repair: { action: 'relabel', sources } };
}

/** Makes all of one specimen's repairs. A stray point is placed first, while its label and its space still hold. */
export function withRepairs(specimen: Specimen, findings: readonly Finding[], curves?: readonly Curve[]): Specimen {
  const inTurn = findings.toSorted((a, b) => Number(b.kind === 'stray') - Number(a.kind === 'stray'));
  return inTurn.reduce((now, finding) => repaired(now, finding, curves), specimen);
}
