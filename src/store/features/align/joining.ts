import { joinStudies, type JoinedStudy } from '../../../core/features/align/joined-study.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { landmarkKeys } from '../../../core/model/template.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { emptyProject, type Project } from '../../../core/project/project.ts';
import type { Joint } from '../../../core/shape/articulation.ts';
import { mapInOrder } from '../../../workers/channel/in-order.ts';
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { blobOf } from '../../document/files.ts';
import { edit, editSettings, useProject } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';
import { notify } from '../../engine/notices.ts';
import { runTask, type TaskContext } from '../../engine/tasks.ts';
import { readAside } from '../files/read-aside.ts';
import { MESHES_AT_ONCE, movedSurface } from './moved-surfaces.ts';

const JOIN = 'join the structures';

/** Whether the study was made by a join that Undo can take apart. */
export const useIsJoined = (): boolean =>
  useProject(({ project, past }) => !project.second && past.some(({ label }) => label === JOIN));

/** The joint's landmarks by their index; -1 for one that its structure no longer has. */
export function jointOf({ study, second, joint }: Project): Joint {
  const among = ({ template }: Study, names: readonly string[]) => {
    const keys = landmarkKeys(template);
    return names.map((name) => keys.indexOf(name));
  };
  return { ...joint, first: among(study, joint.first), second: second ? among(second.study, joint.second) : [] };
}

export function setJointLandmarks(side: 'first' | 'second', { template }: Study, landmarks: readonly number[]): void {
  const keys = landmarkKeys(template);
  editSettings('change the joint', 'joint', { [side]: landmarks.map((landmark) => keys[landmark]) });
}

/** Reads the second structure: its landmark files, and perhaps its meshes. */
export async function openSecondStructure(files: readonly File[]): Promise<void> {
  const read = await readAside(files);
  if (!read) return;
  if (read.study.template.landmarks.length === 0)
    throw new DataError('these files hold no landmarks. Pick the landmark files and the meshes together.');
  const unpaired = read.unpaired.map(({ path }) => path);
  const details = [
    ...read.warnings,
    ...(unpaired.length > 0 ? [`No specimen goes with ${listedNames(unpaired)}.`] : []),
  ];
  if (details.length > 0)
    notify({ tone: 'warning', text: `Opened the second structure, with ${counted(details.length, 'note')}.`, details });
  const name = files.length === 1 ? files[0].name : counted(files.length, 'file');
  edit('open the second structure', (project) => ({ ...project, second: { name, study: read.study } }));
}

/** The two structures at the chosen angle, once the joint is complete. */
export const joining = derive({
  source(project) {
    const { study, second } = project;
    const joint = jointOf(project);
    if (!second || joint.first.length === 0 || joint.second.length === 0) return undefined;
    for (const side of ['first', 'second'] as const) {
      const lost = project.joint[side].filter((_, at) => joint[side][at] < 0);
      if (lost.length > 0)
        throw new DataError(`the ${side} structure has no landmark ${listedNames(lost)}. Set its joint again.`);
    }
    return [study, second.study, joint] as const;
  },
  make: (source) => joinStudies(...source),
});

async function withJoinedMeshes({ study, parts }: JoinedStudy, task: TaskContext): Promise<Specimen[]> {
  async function joinMeshes({ name }: Specimen, options: RunOptions, at: number) {
    const { partners, transforms } = parts[at];
    const moving = partners.flatMap(({ surface }, side) =>
      surface?.kind === 'mesh' && blobOf(surface.file) ? [{ surface, transform: transforms[side] }] : [],
    );
    return moving.length > 0 ? movedSurface(name, moving, options) : undefined;
  }
  const specimens: Specimen[] = [];
  for await (const [surface, at] of mapInOrder(study.specimens, joinMeshes, { ...task, ahead: MESHES_AT_ONCE }))
    specimens.push({ ...study.specimens[at], surface });
  return specimens;
}

/** Puts the joined specimens, each on one joined mesh, in the place of the first structure, as one undoable edit. */
export async function adoptJoined(joined: JoinedStudy): Promise<void> {
  const specimens = await runTask('Joining', (task) => withJoinedMeshes(joined, task));
  if (!specimens) return;
  if (joining.look().status.value !== joined)
    throw new DataError('the structures or their joint changed meanwhile. Join it again.');
  const study = { ...joined.study, specimens };
  const { sliding, joint } = emptyProject;
  // An atlas or a sliding target of the first structure alone does not fit the joined one.
  edit(JOIN, (project) => ({ ...project, study, second: undefined, joint, sliding }));
}
