import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasRealData, shared } from '../../../../testing/real-data.ts';
import { meshBounds } from '../../model/mesh.ts';
import { memorySource } from '../byte-source.ts';
import { meshFormatOf, readMesh } from './index.ts';

const open = (path) => memorySource(path, readFileSync(shared(path)));

describe.runIf(hasRealData)('real meshes', () => {
  test('have the counts and bounds that other programs find', async () => {
    const cases = readdirSync(shared('reference'))
      .filter((name) => name.endsWith('.cases.json'))
      .flatMap((name) => JSON.parse(readFileSync(shared(`reference/${name}`), 'utf8')))
      .filter(({ run, report }) => report && run.length === 1 && run[0][0] === 'info' && meshFormatOf(run[0][1]));
    expect(cases.length).toBeGreaterThan(10);
    for (const { run, report } of cases) {
      const { mesh } = await readMesh(open(run[0][1].replace('@', 'reference/')));
      expect(mesh.triangles.length / 3, run[0][1]).toBe(report.triangles);
      if (report.vertices) expect(mesh.positions.length / 3).toBe(report.vertices);
      for (const end of ['min', 'max'])
        report[end]?.forEach((value, axis) => expect(meshBounds(mesh)[end][axis]).toBeCloseTo(value, 3));
    }
  }, 60_000);

  test('find a texture whose name holds a space', async () => {
    const picture = open('data/files/ply/fuze uv.jpg');
    const { mesh } = await readMesh(open('data/files/ply/fuze.ply'), { companions: [picture] });
    expect(mesh.texture.bytes.length).toBe(picture.size);
    expect(mesh.uvs.length).toBe(6000);
  });
});
