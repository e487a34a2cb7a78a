import type { Specimen } from '../../../core/model/study.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { addFile } from '../../document/files.ts';
import { replaceProject } from '../../document/project.ts';
import { runTask } from '../../engine/tasks.ts';

export async function openSample(): Promise<void> {
  const made = await runTask('Making the sample', (task) => pool.run('sample.make', undefined, task));
  if (!made) return;
  const specimens = made.study.specimens.map((specimen, at): Specimen => ({
    ...specimen,
    surface: { kind: 'mesh', file: addFile(`${specimen.name}.ply`, made.files[at]) },
  }));
  replaceProject({ ...emptyProject, name: 'Synthetic finches', study: { ...made.study, specimens } });
}
