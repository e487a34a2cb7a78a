import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FURTHER_PARTS, studyOf } from '../../../../../testing/small-study.ts';
import { removeSpecimens, renameSpecimen } from '../../../../core/features/digitise/specimen-edits.ts';
import { BY_HAND, placeLandmarks } from '../../../../core/model/placement.ts';
import { withSpecimen } from '../../../../core/model/study.ts';
import { emptyProject } from '../../../../core/project/project.ts';
import 'fake-indexeddb/auto';

const project = { ...emptyProject, name: 'Mice', study: studyOf([[0.1, 2, 3], null], [null, [1e-300, -0, 6]]) };

/** The stores as a fresh page load has them, on the same database. */
async function newTab() {
  vi.resetModules();
  const tab = {
    ...(await import('../../../document/project.ts')),
    ...(await import('../../../engine/notices.ts')),
    ...(await import('../../../document/files.ts')),
    ...(await import('./autosave.ts')),
    ...(await import('./database.ts')),
    ...(await import('./status.ts')),
    ...(await import('./stored-files.ts')),
    ...(await import('./stored-studies.ts')),
  };
  tab.watchEdits();
  return {
    ...tab,
    place: (x) =>
      tab.editStudy('place', (study) => withSpecimen(study, 'a', (a) => placeLandmarks(a, [[1, [x, 0, 0]]], BY_HAND))),
    said: () =>
      tab.useNotices
        .getState()
        .notices.map(({ text }) => text)
        .join('\n'),
    id: () => tab.useAutosave.getState().study,
  };
}

async function tabWith(opened = project) {
  const tab = await newTab();
  tab.replaceProject(opened);
  await tab.saveNow();
  return tab;
}

async function storedXs(tab) {
  const studies = await Promise.all((await tab.listStudies()).map(({ id }) => tab.readStudy(id)));
  return studies.map((stored) => stored.project.study.specimens[0].coordinates[3]).sort();
}

async function attachScan(tab) {
  const file = tab.addFile('a.ply', new Blob(['mesh']));
  tab.editStudy('attach', (study) => withSpecimen(study, 'a', (a) => ({ ...a, surface: { kind: 'mesh', file } })));
  await tab.saveNow();
  await vi.waitUntil(() => !tab.useAutosave.getState().copying, 30_000);
  return file;
}

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('navigator', {});
});
afterEach(() => vi.restoreAllMocks());

test('every kind of edit comes back exactly, and a move writes one specimen', async () => {
  const tab = await tabWith();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  tab.place(7);
  await tab.saveNow();
  expect(put.mock.calls.map(([, key]) => key)).toEqual([[tab.id(), 'specimen a'], tab.id()]);
  tab.editStudy('rename', (study) => renameSpecimen(removeSpecimens(study, ['a']), 'b', 'a'));
  tab.editSettings('step', 'recording', { current: 2 });
  await tab.saveNow();
  const next = await newTab();
  await next.openAutosaved(tab.id());
  expect(next.currentProject()).toEqual(tab.currentProject());
});

test('two tabs on one study end with two studies, and the second is told', async () => {
  const first = await tabWith();
  const second = await newTab();
  await second.openAutosaved(first.id());
  first.place(1);
  second.place(2);
  await Promise.all([first.saveNow(), second.saveNow()]);
  first.place(3);
  await first.saveNow();
  expect(await storedXs(first)).toEqual([2, 3]);
  expect(second.said()).toContain('another tab');
});

test('a full store says so, keeps the last good copy, and catches up even after the study is closed', async () => {
  const tab = await tabWith();
  const { put } = IDBObjectStore.prototype;
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (this.name === 'summaries') throw new DOMException('', 'QuotaExceededError');
    return put.call(this, value, key);
  });
  tab.place(5);
  await tab.saveNow();
  expect(tab.said()).toContain('storage is full');
  expect(await storedXs(tab)).toEqual([NaN]);
  tab.replaceProject(emptyProject);
  expect(tab.unsavedProjects()).toHaveLength(1);
  full.mockRestore();
  await tab.saveNow();
  expect(await storedXs(tab)).toEqual([5]);
  expect(tab.said()).toContain('works again');
});

test('a write that is refused after it was asked for is reported with its own cause', async () => {
  const tab = await tabWith();
  const refusing = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(IDBObjectStore.prototype.add);
  tab.place(5);
  await tab.saveNow();
  expect(tab.said()).toMatch(/storage failed .*constraint/);
  refusing.mockRestore();
  await tab.saveNow();
});

test.each([
  ['QuotaExceededError', '', 'storage is full'],
  ['UnknownError', 'Error preparing Blob/File data to be stored in object store', 'in a private window'],
  ['UnknownError', 'Disk I/O error', 'storage failed (“Disk I/O error”)'],
])('a scan that is refused with %s "%s" costs no landmark, and the cause is told', async (name, message, cause) => {
  const tab = await tabWith();
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (value instanceof Blob) throw new DOMException(message, name);
    return put.call(this, value, key);
  });
  await attachScan(tab);
  expect(tab.said()).toContain(cause);
  tab.place(5);
  await tab.saveNow();
  expect(await storedXs(tab)).toEqual([5]);
});

test.each([
  ['a newer version', { version: 99 }, 'newer morphoscope'],
  ['damage', { dims: 2 }, 'the template calls for 4'],
])('a study with %s is refused and left as it is', async (_, fields, message) => {
  const tab = await tabWith();
  const [store, key] = [await tab.database(), [tab.id(), 'project']];
  await store.put('parts', { ...(await store.get('parts', key)), ...fields }, key);
  const before = await (await tab.rawStudy(tab.id())).text();
  const next = await newTab();
  await expect(next.openAutosaved(tab.id())).rejects.toThrow(message);
  next.edit('open', () => project);
  await next.saveNow();
  expect(await (await tab.rawStudy(tab.id())).text()).toBe(before);
});

test('an unreadable setting costs no landmark: the study opens as a copy', async () => {
  const tab = await tabWith({ ...project, recording: { current: 'x' } });
  const next = await newTab();
  await next.openAutosaved(tab.id());
  await next.saveNow();
  expect(next.currentProject()).toEqual(project);
  expect(next.id()).not.toBe(tab.id());
});

test('undoing back to nothing does not wipe the stored study', async () => {
  const tab = await newTab();
  tab.edit('open', () => project);
  await tab.saveNow();
  tab.undo();
  await tab.saveNow();
  expect((await tab.readStudy(tab.id())).project).toEqual(project);
});

test('scans come back with their study, and are freed with the last study that uses them', async () => {
  const tab = await tabWith();
  const file = await attachScan(tab);
  const next = await newTab();
  await next.dropUnusedFiles();
  await next.openAutosaved(tab.id());
  expect(await next.blobOf(file).text()).toBe('mesh');
  await vi.waitUntil(() => !next.useAutosave.getState().copying, 30_000);
  await next.deleteStudy(tab.id());
  await next.dropUnusedFiles();
  expect(await (await next.database()).count('files')).toBe(0);
});

test('the slid layer and the second structure come back with its scans, and other edits do not write them', async () => {
  const tab = await newTab();
  tab.linkFiles([['jaw', new Blob(['jaw'])]]);
  tab.replaceProject({ ...project, ...FURTHER_PARTS });
  await tab.saveNow();
  await vi.waitUntil(() => !tab.useAutosave.getState().copying, 30_000);
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  tab.editSettings('turn', 'joint', { angle: 10 });
  await tab.saveNow();
  expect(put.mock.calls.map(([, key]) => key)).toEqual([[tab.id(), 'project'], tab.id()]);
  const next = await newTab();
  await next.dropUnusedFiles();
  await next.openAutosaved(tab.id());
  expect(next.currentProject()).toEqual(tab.currentProject());
  expect(await next.blobOf({ id: 'jaw' }).text()).toBe('jaw');

  next.edit('close', (now) => ({ ...now, second: undefined }));
  await next.saveNow();
  await next.dropUnusedFiles();
  expect((await next.readStudy(tab.id())).project.second).toBeUndefined();
  expect(await (await next.database()).count('files')).toBe(0);
});

test('an autosave of version 1 is left alone until its first edit, and then rewritten whole with its picture', async () => {
  const tab = await tabWith();
  const [store, key] = [await tab.database(), [tab.id(), 'project']];
  const image = { name: 'map.png', url: `data:image/png;base64,${btoa('map')}`, x: [0, 1], y: [2, 3] };
  const settings = { exploration: { sweep: { image } } };
  await store.put('parts', { ...(await store.get('parts', key)), version: 1, settings }, key);
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  const next = await newTab();
  await next.openAutosaved(tab.id());
  await next.dropUnusedFiles();
  expect(put).not.toHaveBeenCalled();
  const { file } = next.currentProject().exploration.sweep.image;
  expect(await next.blobOf(file).text()).toBe('map');

  next.place(7);
  await next.saveNow();
  const parts = put.mock.calls.flatMap(([, at]) => (Array.isArray(at) ? [at[1]] : []));
  expect(parts.sort()).toEqual(['order', 'project', 'specimen a', 'specimen b']);
  const last = await newTab();
  await last.dropUnusedFiles();
  await last.openAutosaved(tab.id());
  expect((await last.readStudy(tab.id())).isOlder).toBe(false);
  expect(last.currentProject()).toEqual(next.currentProject());
  expect(await last.blobOf(file).text()).toBe('map');
});
