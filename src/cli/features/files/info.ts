import { missingLandmarks } from '../../../core/model/configuration.ts';
import { meshBounds, type Mesh } from '../../../core/model/mesh.ts';
import type { Study } from '../../../core/model/study.ts';
import { landmarksOfKind } from '../../../core/model/template.ts';
import { counted, listed, namesOf } from '../../../core/model/wording.ts';
import { loadInput } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { printReport } from '../../io/terminal.ts';

const facts = (entries: Record<string, string | false | undefined>) =>
  Object.entries(entries).flatMap(([label, value]) => (value ? [`${label}: ${value}`] : []));

function describeMesh(mesh: Mesh, json?: boolean): void {
  const [vertices, triangles] = [mesh.positions.length / 3, mesh.triangles.length / 3];
  const { min, max } = meshBounds(mesh);
  const corner = (point: readonly number[]) => `(${point.map((value) => Number(value.toPrecision(7))).join(', ')})`;
  printReport(json, { kind: 'mesh', vertices, triangles, min, max }, [
    `${counted(vertices, 'vertex', 'vertices')}, ${counted(triangles, 'triangle')}`,
    ...facts({
      Bounds: `${corner(min)} to ${corner(max)}`,
      Space: mesh.axes,
      Colours: mesh.colours && 'on the vertices',
      Texture: mesh.texture?.name,
    }),
  ]);
}

function describeStudy({ specimens, template, dims, table, space }: Study, json?: boolean): void {
  const landmarks = template.landmarks.length;
  const missing = specimens.reduce((sum, specimen) => sum + missingLandmarks(specimen).length, 0);
  const names = namesOf(specimens);
  const [onCurves, onSurface] = (['curve', 'surface'] as const).map((kind) => landmarksOfKind(template, kind).length);
  const surfaces = specimens.filter(({ surface }) => surface).length;
  printReport(json, { kind: 'landmarks', specimens: specimens.length, landmarks, dims, missing, names }, [
    `${counted(specimens.length, 'specimen')}, ${counted(landmarks, 'landmark')} in ${dims}D, ${counted(missing, 'missing point')}`,
    ...facts({
      Specimens: listed(names),
      Curves: template.curves.length > 0 && `${template.curves.length}, with ${counted(onCurves, 'semilandmark')}`,
      Surface: onSurface > 0 && counted(onSurface, 'semilandmark'),
      Attributes: listed(namesOf(table.columns), 20),
      Space: [space.axes, space.unit, space.yAxis && `y runs ${space.yAxis}`].filter(Boolean).join(', '),
      [dims === 3 ? 'Meshes' : 'Photos']: surfaces > 0 && `for ${counted(surfaces, 'specimen')}`,
    }),
  ]);
}

export async function info(files: string[], options: InputOptions & { json?: boolean }): Promise<void> {
  const input = await loadInput(files, options);
  if (input.kind === 'mesh') describeMesh(input.mesh, options.json);
  else describeStudy(input.study, options.json);
}
