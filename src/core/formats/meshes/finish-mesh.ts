import { DataError } from '../../model/data-error.ts';
import { packPositions, type Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import { meshLimits, type RawMesh, type Reading } from './mesh-format.ts';

const LARGEST_FLOAT = 3.4e38;

function allFinite(values: Float32Array | Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!(Math.abs(values[at]) < LARGEST_FLOAT)) return false;
  return true;
}

/** Range scanners write NaN where they saw nothing. Such vertices can go, as long as no face uses them. */
function withoutHoles(mesh: RawMesh, file: string, reading: Reading): RawMesh {
  const { positions, triangles, normals, colours } = mesh;
  const renumbered = new Int32Array(positions.length / 3);
  let kept = 0;
  for (let vertex = 0; vertex < renumbered.length; vertex++)
    renumbered[vertex] = allFinite(positions.subarray(3 * vertex, 3 * vertex + 3)) ? kept++ : -1;
  const used = triangles.find((vertex) => renumbered[vertex] < 0);
  if (used !== undefined)
    throw new DataError(`vertex ${used + 1} has a coordinate that is not a finite number.`, { file });
  reading.warn(`left out ${counted(renumbered.length - kept, 'vertex', 'vertices')} without a position.`);
  const isKept = (_: number, at: number) => renumbered[Math.floor(at / 3)] >= 0;
  return {
    ...mesh,
    positions: positions.filter(isKept),
    normals: normals?.filter(isKept),
    colours: colours?.filter(isKept),
    triangles: triangles.map((vertex) => renumbered[vertex]),
  };
}

export function checkLimits(vertices: number, triangles: number, file: string): void {
  if (vertices > meshLimits.vertices || triangles > meshLimits.triangles)
    throw new DataError(
      `the mesh is past the limit of ${counted(meshLimits.vertices, 'vertex', 'vertices')} ` +
        `and ${counted(meshLimits.triangles, 'triangle')}.`,
      { file },
    );
}

/** What holds for a mesh from any format: it has vertices, all finite, and normals only if they can be used. */
export function finishMesh(raw: RawMesh, file: string, reading: Reading): Mesh {
  checkLimits(raw.positions.length / 3, raw.triangles.length / 3, file);
  const mesh = allFinite(raw.positions) ? raw : withoutHoles(raw, file, reading);
  const { positions, normals } = mesh;
  if (positions.length === 0) throw new DataError('the file holds no vertices.', { file });
  return {
    ...mesh,
    ...(positions instanceof Float64Array ? packPositions(positions) : { positions }),
    normals: normals && allFinite(normals) && normals.some((part) => part !== 0) ? normals : undefined,
  };
}
