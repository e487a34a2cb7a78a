import { IcosahedronGeometry, Vector3 } from 'three';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import { writeGlbScene, type GlbAnimation, type GlbPart } from '../../formats/meshes/glb-writer.ts';
import { centroid, isMissing, placedLandmarks, pointOf, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import type { LandmarkPair } from '../../model/template.ts';
import { legAt, warpFrameCount, warpPosition, type WarpSequence } from './warp-sequence.ts';

export interface WarpScene {
  readonly shapes: readonly Configuration[];
  readonly sequence: WarpSequence;
  readonly frameRate: number;
  /** `positions` has the mesh's vertices in each shape. */
  readonly surface?: { readonly mesh: Mesh; readonly positions: readonly Float32Array[]; readonly colour: string };
  readonly landmarks?: { readonly radius: number; readonly colour: string };
  readonly links?: { readonly pairs: readonly LandmarkPair[]; readonly radius: number; readonly colour: string };
}

/** A solid whose every vertex keeps its place relative to one landmark. */
interface Rider {
  readonly anchors: number[];
  readonly shifts: Vector3[];
  readonly triangles: number[];
}

function balls(shape: Configuration, radius: number): Rider {
  const ball = mergeVertices(new IcosahedronGeometry(1, 1).deleteAttribute('normal').deleteAttribute('uv'));
  const { position } = ball.attributes;
  const shifts = Array.from({ length: position.count }, (_, at) =>
    new Vector3().fromBufferAttribute(position, at).setLength(radius),
  );
  const placed = placedLandmarks(shape);
  return {
    anchors: placed.flatMap((landmark) => shifts.map(() => landmark)),
    shifts: placed.flatMap(() => shifts),
    triangles: placed.flatMap((_, at) => Array.from(ball.index?.array ?? [], (vertex) => vertex + at * shifts.length)),
  };
}

const ROD_SIDES = 6;

function rods(shape: Configuration, pairs: readonly LandmarkPair[], radius: number): Rider {
  const rider: Rider = { anchors: [], shifts: [], triangles: [] };
  for (const [from, to] of pairs.filter((pair) => !pair.some((end) => isMissing(shape, end)))) {
    const along = new Vector3(...pointOf(shape, to)).sub(new Vector3(...pointOf(shape, from))).normalize();
    const across = (Math.abs(along.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0))
      .cross(along)
      .setLength(radius);
    const first = rider.anchors.length;
    for (let side = 0; side < ROD_SIDES; side++) {
      const shift = across.clone().applyAxisAngle(along, (2 * Math.PI * side) / ROD_SIDES);
      const [here, next] = [first + 2 * side, first + 2 * ((side + 1) % ROD_SIDES)];
      rider.anchors.push(from, to);
      rider.shifts.push(shift, shift);
      rider.triangles.push(here, next, here + 1, next, next + 1, here + 1);
    }
  }
  return rider;
}

function riding(name: string, colour: string, rider: Rider, shapes: readonly Configuration[]): GlbPart {
  const { anchors, shifts, triangles } = rider;
  const offset = centroid(shapes[0]);
  const [positions, ...targets] = shapes.map((shape) =>
    Float32Array.from(
      anchors.flatMap((landmark, vertex) =>
        pointOf(shape, landmark).map((at, axis) => at - offset[axis] + shifts[vertex].getComponent(axis)),
      ),
    ),
  );
  return { name, colour, mesh: { positions, offset, triangles: Uint32Array.from(triangles) }, targets };
}

/** One sample a frame. A palindrome gets its first frame again, for a player that loops jumps from the last to the first. */
function animationOf(sequence: WarpSequence, frameRate: number): GlbAnimation {
  const targets = sequence.shapes - 1;
  const length = warpFrameCount(sequence) + Number(!!sequence.palindrome);
  const times = Float32Array.from({ length }, (_, frame) => frame / frameRate);
  const weights = new Float32Array(times.length * targets);
  for (let frame = 0; frame < times.length; frame++) {
    const { leg, share } = legAt(warpPosition(frame, sequence), sequence.shapes);
    if (leg > 0) weights[frame * targets + leg - 1] = 1 - share;
    weights[frame * targets + leg] = share;
  }
  return { times, weights };
}

/** An animated GLB: the first shape, with a morph target for each of the others. */
export function writeWarpGlb({ shapes, sequence, frameRate, surface, landmarks, links }: WarpScene) {
  const parts: GlbPart[] = [];
  if (surface) {
    const [positions, ...targets] = surface.positions;
    const mesh = { ...surface.mesh, positions, normals: undefined };
    parts.push({ name: 'surface', colour: surface.colour, mesh, targets });
  }
  if (landmarks) parts.push(riding('landmarks', landmarks.colour, balls(shapes[0], landmarks.radius), shapes));
  if (links) parts.push(riding('links', links.colour, rods(shapes[0], links.pairs, links.radius), shapes));
  const shown = parts.filter(({ mesh }) => mesh.positions.length > 0);
  if (shown.length === 0)
    throw new DataError('there is nothing to export. Show the surface, the landmarks or the links.');
  return writeGlbScene(shown, shapes.length > 1 ? animationOf(sequence, frameRate) : undefined);
}
