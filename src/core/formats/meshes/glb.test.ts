import { BoxGeometry, Group, Mesh, Vector3 } from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test, vi } from 'vitest';
import { vertexNormals } from '../../geometry/normals.ts';
import { memorySource } from '../byte-source.ts';
import { writeGlbScene } from './glb-writer.ts';
import { readMesh } from './index.ts';

vi.stubGlobal(
  'FileReader',
  class {
    async readAsArrayBuffer(blob) {
      this.result = await blob.arrayBuffer();
      this.onloadend();
    }
  },
);

test('a scene that three.js wrote is read in place, and a mirrored part still faces outward', async () => {
  const box = new Mesh(new BoxGeometry(1, 2, 3));
  box.scale.set(-2, 1, 1);
  box.position.set(1, 2, 3);
  const group = new Group().add(box).rotateY(0.7).translateX(5);
  group.updateMatrixWorld();
  const bytes = new Uint8Array(await new GLTFExporter().parseAsync(group, { binary: true }));
  const { mesh } = await readMesh(memorySource('box.glb', bytes));
  const wound = vertexNormals(mesh);
  expect(mesh.triangles.length).toBe(36);
  for (let vertex = 0; vertex < 24; vertex++) {
    const at = (values) => new Vector3().fromArray(values, 3 * vertex);
    expect(at(mesh.positions).distanceTo(box.localToWorld(at(box.geometry.attributes.position.array)))).toBeLessThan(
      1e-6,
    );
    expect(at(wound).dot(at(mesh.normals))).toBeCloseTo(1, 5);
  }
});

test('three.js reads our morph targets and their animation', async () => {
  const mesh = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), triangles: Uint32Array.of(0, 1, 2) };
  const targets = [Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 4)];
  const animation = { times: Float32Array.of(0, 2), weights: Float32Array.of(0, 1) };
  const bytes = new Uint8Array(Buffer.concat([...writeGlbScene([{ name: 'a', mesh, targets }], animation)]));
  const { scene, animations } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  const [loaded] = scene.children;
  loaded.morphTargetInfluences[0] = 0.5;
  expect(loaded.getVertexPosition(2, new Vector3()).toArray()).toEqual([0, 1, 2]);
  expect([animations[0].duration, animations[0].tracks[0].name]).toEqual([2, 'a.morphTargetInfluences']);
});
