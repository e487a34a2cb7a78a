import { writeLandmarks } from '../../core/formats/write.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import { emptyStudy } from '../../core/model/study.ts';
import type { Template } from '../../core/model/template.ts';
import { currentProject } from '../../store/project.ts';
import { saveFile } from '../controls/index.ts';

/** Downloads shapes as a landmark file in CSV, which this app and R both read. */
export function saveShapes(what: string, shapes: readonly Configuration[], template: Template): void {
  const specimens = shapes.map(({ name = '', dims, coordinates }) => ({ name, dims, coordinates }));
  const [{ chunks }] = writeLandmarks({ ...emptyStudy, dims: shapes[0].dims, template, specimens }, 'csv').files;
  saveFile(`${currentProject().name} ${what}.csv`, chunks);
}
