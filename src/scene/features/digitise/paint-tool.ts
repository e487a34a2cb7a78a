import { brushedVertices } from '../../../core/geometry/mesh-graph.ts';
import type { Mesh } from '../../../core/model/mesh.ts';
import type { Desk } from '../../../store/features/digitise/desk.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { currentProjector } from '../../view/camera.ts';
import type { Drag, Pointer } from '../../view/pointer-input.ts';
import { hitUnder } from './sight.ts';

/** Paints the surface from one place of the pointer to another, or with Alt wipes it. */
export function paint(desk: Desk, from: Pointer, to = from): void {
  const { index } = desk;
  if (!index) return;
  const { region: before, brush } = useDigitiser.getState();
  const region = before?.slice() ?? new Uint8Array(index.mesh.positions.length / 3);
  const projector = currentProjector();
  const dabs = Math.max(1, Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / brush));
  for (let dab = 1; dab <= dabs; dab++) {
    const hit = hitUnder(desk, {
      x: from.x + ((to.x - from.x) * dab) / dabs,
      y: from.y + ((to.y - from.y) * dab) / dabs,
    });
    if (!hit) continue;
    const radius = brush * projector.pixelSize(projector.project(hit.point).depth);
    for (const vertex of brushedVertices(index, hit, radius)) region[vertex] = to.alt ? 0 : 1;
  }
  useDigitiser.setState({ region });
}

/** A drag that begins beside the mesh orbits, as ever. */
export function paintDrag(desk: Desk, start: Pointer): Drag | undefined {
  if (!hitUnder(desk, start)) return undefined;
  let last = start;
  paint(desk, start);
  return {
    move(pointer) {
      paint(desk, last, pointer);
      useLive.setState({ pointer });
      last = pointer;
    },
  };
}

const BARE = [216, 208, 192];
const PAINTED = [126, 208, 184];

export function regionColours({ colours }: Mesh, region: Uint8Array): Uint8Array {
  const painted = new Uint8Array(region.length * 3);
  for (let at = 0; at < painted.length; at++)
    painted[at] = region[Math.floor(at / 3)] ? PAINTED[at % 3] : (colours?.[at] ?? BARE[at % 3]);
  return painted;
}
