import { expect, test } from 'vitest';
import { studyOf } from '../../../testing/small-study.ts';
import { renameSpecimen } from '../features/digitise/specimen-edits.ts';
import { moveLandmarks, nameLandmarks, removeLandmarks, renameRelation } from '../features/digitise/template-edits.ts';
import { emptyProject, settingsSchema } from './project.ts';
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

test('every setting that names a landmark or a specimen follows it', () => {
  const named = ['1'];
  const all = settingsSchema.parse({
    alignment: {
      use: named,
      leaveOut: named,
      orientBy: named,
      accepted: [{ specimen: 'a', kind: 'x', landmarks: named }],
    },
    sliding: {
      ignore: named,
      use: named,
      weights: [{ landmarks: named, weight: 1 }],
      target: { kind: 'specimen', name: 'a' },
    },
    exploration: {
      shapeView: { surface: 'a' },
      morphospace: { visitors: [{ name: 'v', landmarks: named, coordinates: [] }] },
    },
    statistics: {
      analyses: [
        {
          id: 1,
          kind: 'pls',
          first: named,
          second: named,
          other: { file: 'f', dims: 2, specimens: [{ name: 'a', coordinates: [] }] },
        },
      ],
    },
    preparation: {
      steps: [{ step: 'align', first: '1', reference: 'a' }],
      combination: { chain: [['a']], from: ['a'] },
    },
  });
  const first = withStudy({ ...emptyProject, ...all, study }, nameLandmarks(study, 'nasion'));
  const after = withStudy(first, renameSpecimen(first.study, 'a', 'holotype'));
  const expected = JSON.stringify(all).replaceAll('"1"', '"nasion"').replaceAll('"a"', '"holotype"');
  expect(after).toMatchObject(JSON.parse(expected));
});

test('moving or removing landmarks renames nothing', () => {
  for (const edited of [moveLandmarks(study, [0], 1), moveLandmarks(study, [2], 3), removeLandmarks(study, [2])])
    expect(withStudy(project, edited).alignment).toBe(project.alignment);
});

test('settings follow a renamed specimen, but a warp of the same name keeps its own', () => {
  const [warp] = withStudy(project, renameSpecimen(study, 'a', 'holotype')).recording.warps;
  expect(warp).toMatchObject({ name: 'a', surface: 'holotype', shapes: [{ name: 'holotype' }] });
});

test('photo steps follow a renamed group, and a list of landmarks stays', () => {
  const grouped = { ...study, template: { ...study.template, groups: [{ name: 'eye', landmarks: [0, 1] }] } };
  const { preparation } = settingsSchema.parse({
    preparation: { steps: [{ step: 'mask', features: ['eye', '3:4'] }], combination: { region: ['eye'] } },
  });
  const after = withStudy({ ...project, preparation, study: grouped }, renameRelation(grouped, 'groups', 0, 'orbit'));
  expect(after.preparation).toMatchObject({
    steps: [{ features: ['orbit', '3:4'] }],
    combination: { region: ['orbit'] },
  });
});

test('a renamed specimen keeps its partner in Join, unless the new name is that of another', () => {
  const [first] = study.specimens;
  const second = { name: 'jaws', study: { ...study, specimens: [first, { ...first, name: 'b' }] } };
  const partners = (name) =>
    withStudy({ ...project, second }, renameSpecimen(study, 'a', name)).second.study.specimens.map((each) => each.name);
  expect(partners('holotype')).toEqual(['holotype', 'b']);
  expect(partners('b')).toEqual(['a', 'b']);
});
