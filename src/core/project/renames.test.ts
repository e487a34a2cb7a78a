import { expect, test } from 'vitest';
import { studyOf } from '../../../testing/small-study.ts';
import { moveLandmarks, nameLandmarks, removeLandmarks } from '../digitising/landmark-edits.ts';
import { renameSpecimen } from '../digitising/specimen-edits.ts';
import { emptyProject, settingsSchema } from '../model/project.ts';
import { withStudy } from './renames.ts';

const study = studyOf([[1, 0, 0], [2, 0, 0], null, null]);
const settings = settingsSchema.parse({
  alignment: { use: ['1', '3'] },
  recording: { warps: [{ name: 'a', surface: 'a', shapes: [{ kind: 'specimen', name: 'a' }] }] },
});
const project = { ...emptyProject, ...settings, study };

test('settings follow a renamed landmark, placed or not', () => {
  const next = withStudy(project, nameLandmarks(study, '2\n1\nnape'));
  expect(next.alignment.use).toEqual(['2', 'nape']);
  expect(next.recording).toBe(project.recording);
});

test('moving or removing landmarks renames nothing', () => {
  for (const edited of [moveLandmarks(study, [0], 1), moveLandmarks(study, [2], 3), removeLandmarks(study, [2])])
    expect(withStudy(project, edited).alignment).toBe(project.alignment);
});

test('settings follow a renamed specimen, but a warp of the same name keeps its own', () => {
  const [warp] = withStudy(project, renameSpecimen(study, 'a', 'holotype')).recording.warps;
  expect(warp).toMatchObject({ name: 'a', surface: 'holotype', shapes: [{ name: 'holotype' }] });
});
