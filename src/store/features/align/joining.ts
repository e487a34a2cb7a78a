import { useMemo } from 'react';
import { create } from 'zustand';
import { joinStudies, type JoinedStudy } from '../../../core/features/align/joined-study.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { emptyProject } from '../../../core/project/project.ts';
import type { Joint } from '../../../core/shape/articulation.ts';
import { blobOf } from '../../document/files.ts';
import { currentStudy, edit, onProjectReplaced, useStudy } from '../../document/project.ts';
import { messageOf, notify } from '../../engine/notices.ts';
import { runTask, type TaskContext } from '../../engine/tasks.ts';
import { readAside } from '../files/read-aside.ts';
import { movedSurface } from './moved-surfaces.ts';

interface Joining {
  /** The open study is the first structure. */
  readonly second?: Study;
  readonly secondName: string;
  readonly joint: Joint;
  /** The study that the last join made, which is not to be joined again. */
  readonly made?: Study['template'];
}

const nothing: Joining = { secondName: '', joint: { first: [], second: [], angle: 0 } };

export const useJoining = create<Joining>(() => nothing);
onProjectReplaced(() => useJoining.setState(nothing, true));

export function setJoint(fields: Partial<Joint>): void {
  useJoining.setState(({ joint }) => ({ joint: { ...joint, ...fields } }));
}

/** Reads the second structure: its landmark files, and perhaps its meshes. */
export async function openSecondStructure(files: readonly File[]): Promise<void> {
  const read = files.length > 0 ? await runTask('Opening files', (task) => readAside(files, task)) : undefined;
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
  const secondName = files.length === 1 ? files[0].name : counted(files.length, 'file');
  useJoining.setState({ second: read.study, secondName, made: undefined });
}

/** The two structures at the chosen angle, once the joint is complete, or why they cannot be joined. */
export function useJoined(): { joined?: JoinedStudy; problem?: string; done?: boolean } {
  const study = useStudy();
  const { second, joint, made } = useJoining();
  return useMemo(() => {
    if (made === study.template) return { done: true };
    if (!second || joint.first.length === 0 || joint.second.length === 0) return {};
    try {
      return { joined: joinStudies(study, second, joint) };
    } catch (error) {
      if (error instanceof DataError) return { problem: messageOf(error) };
      throw error;
    }
  }, [study, second, joint, made]);
}

async function withJoinedMeshes({ study, parts }: JoinedStudy, task: TaskContext): Promise<Specimen[]> {
  const specimens: Specimen[] = [];
  for (const [at, specimen] of study.specimens.entries()) {
    const { partners, transforms } = parts[at];
    const moving = partners.flatMap(({ surface }, side) =>
      surface?.kind === 'mesh' && blobOf(surface.file) ? [{ surface, transform: transforms[side] }] : [],
    );
    const surface = moving.length > 0 ? await movedSurface(specimen.name, moving, { signal: task.signal }) : undefined;
    specimens.push({ ...specimen, surface });
    task.onProgress((at + 1) / parts.length);
  }
  return specimens;
}

/** Puts the joined specimens, each on one joined mesh, in the place of the first structure, as one undoable edit. */
export async function adoptJoined(joined: JoinedStudy): Promise<void> {
  const before = currentStudy();
  const specimens = await runTask('Joining', (task) => withJoinedMeshes(joined, task));
  if (!specimens) return;
  if (currentStudy() !== before) throw new DataError('the study changed meanwhile. Join it again.');
  const study = { ...joined.study, specimens };
  useJoining.setState({ made: study.template });
  // An atlas or a sliding target of the first structure alone does not fit the joined one.
  edit('join the structures', (project) => ({ ...project, study, sliding: emptyProject.sliding }));
}
