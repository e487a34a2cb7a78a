import type { Mesh } from '../../model/mesh.ts';
import { lineChunks, textChunk } from './chunks.ts';
import { splitAtSeams } from './seams.ts';
import { writtenName } from './textures.ts';

/** The 32-bit `value` in few digits, and always enough to read back as itself. */
function floatText(value: number): string {
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  if (magnitude > -12 && magnitude < 6)
    for (let scale = 10 ** (6 - magnitude), tries = 0; tries < 3; scale *= 10, tries++) {
      const rounded = Math.round(value * scale) / scale;
      if (Math.fround(rounded) === value) return String(rounded);
    }
  return String(value);
}

const CHANNELS = Array.from({ length: 256 }, (_, byte) => String(Number((byte / 255).toFixed(4))));

/** The material file that a textured OBJ names. Its name has no spaces, which would make it a list. */
export function materialFile(texture: NonNullable<Mesh['texture']>) {
  const picture = writtenName(texture);
  return {
    name: `${picture.replace(/\.\w+$/, '').replace(/\s/g, '_')}.mtl`,
    bytes: textChunk(['newmtl scan', 'Kd 1 1 1', `map_Kd ${picture}`]),
  };
}

export function* writeObj(mesh: Mesh): Generator<Uint8Array<ArrayBuffer>> {
  const { positions, triangles, offset, colours, uvs, texture, axes } = mesh;
  yield textChunk([
    `# morphoscope${axes ? ` SPACE=${axes}` : ''}`,
    ...(uvs && texture ? [`mtllib ${materialFile(texture).name}`, 'usemtl scan'] : []),
  ]);
  const coordinate = (at: number) => (offset ? positions[at] + offset[at % 3] : floatText(positions[at]));
  yield* lineChunks(positions.length / 3, (vertex) => {
    const at = 3 * vertex;
    const colour = colours ? ` ${CHANNELS[colours[at]]} ${CHANNELS[colours[at + 1]]} ${CHANNELS[colours[at + 2]]}` : '';
    return `v ${coordinate(at)} ${coordinate(at + 1)} ${coordinate(at + 2)}${colour}`;
  });
  const split = uvs && splitAtSeams(mesh, uvs);
  if (split)
    yield* lineChunks(
      split.origins.length,
      (at) => `vt ${floatText(split.uvs[2 * at])} ${floatText(split.uvs[2 * at + 1])}`,
    );
  const corner = (at: number) => (split ? `${triangles[at] + 1}/${split.triangles[at] + 1}` : triangles[at] + 1);
  yield* lineChunks(
    triangles.length / 3,
    (face) => `f ${corner(3 * face)} ${corner(3 * face + 1)} ${corner(3 * face + 2)}`,
  );
}
