import { writeLandmarks } from '../../core/formats/write.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import { emptyStudy } from '../../core/model/study.ts';
import type { Table } from '../../core/model/table.ts';
import type { Template } from '../../core/model/template.ts';
import { currentProject } from '../../store/project.ts';
import { saveFile } from '../controls/index.ts';

/** Shapes as a landmark file in CSV, which this app and R both read. */
export function shapesCsv(shapes: readonly Configuration[], template: Template, table: Table = emptyStudy.table): Blob {
  const specimens = shapes.map(({ name = '', dims, coordinates }) => ({ name, dims, coordinates }));
  const [{ chunks }] = writeLandmarks({ ...emptyStudy, dims: shapes[0].dims, template, specimens, table }, 'csv').files;
  return new Blob([...chunks]);
}

export function saveShapes(what: string, ...content: Parameters<typeof shapesCsv>): void {
  saveFile(`${currentProject().name} ${what}.csv`, shapesCsv(...content));
}
