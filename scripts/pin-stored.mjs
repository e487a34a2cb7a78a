// Has a release's own code save project files, an autosave and preferences.
import 'fake-indexeddb/auto';
import assert from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { createServer } from 'vite';
import { fixture, plain } from '../released/holds.mjs';
import { PREFERENCES, projectOf } from '../released/stored-projects.mjs';

const input = (name) => readFileSync(fixture(`inputs/${name}`));
const inner = (schema) => (schema.def.innerType ? inner(schema.def.innerType) : schema);

/**
 * Fails unless each of `found`, the paths and values that one schema describes, has every field, and off its default.
 * Gives the choices of its enums, each with a path at which it can stand.
 */
function checkedChoices(schema, found) {
  assert(found.length > 0, 'a list, or a kind of step or shape, has no example');
  const { type, shape, element, options, discriminator } = inner(schema).def;
  const byDefault = schema.safeParse(undefined).data;
  for (const [path, value] of found)
    assert(value !== undefined && !isDeepStrictEqual(value, byDefault), `${path.join('.')} is at its default`);
  const under = (keysOf) => found.flatMap(([path, value]) => keysOf(value).map((key) => [[...path, key], value[key]]));
  if (type === 'enum') return inner(schema).options.map((choice) => [found[0][0], choice]);
  if (type === 'object')
    return Object.keys(shape).flatMap((key) =>
      checkedChoices(
        shape[key],
        under(() => [key]),
      ),
    );
  if (type === 'array')
    return checkedChoices(
      element,
      under((list) => [...list.keys()]),
    );
  if (!discriminator) return [];
  return options
    .filter((option) => !option.safeParse(byDefault).success)
    .flatMap((option) =>
      checkedChoices(
        option,
        found.filter(([, value]) => option.safeParse(value).success),
      ),
    );
}

export async function pinStored(checkout, write) {
  const storage = {};
  globalThis.localStorage = { getItem: (key) => storage[key] ?? null, setItem: (key, text) => (storage[key] = text) };
  globalThis.navigator ??= {};
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({ root: checkout, configFile: false, server, optimizeDeps: { noDiscovery: true } });
  const release = {};
  for (const name of [
    'core/index',
    'core/model/project',
    'core/project/project-file',
    'store/files',
    'store/preferences',
    'store/autosave/database',
    'store/autosave/stored-files',
    'store/autosave/stored-studies',
  ])
    Object.assign(release, await vite.ssrLoadModule(`/src/${name}.ts`));
  await vite.close();

  const source = (name) => release.memorySource(name, input(name));
  const reference = (name) => ({ id: `id of ${name}`, name, size: input(name).length });
  const templateOf = (name) => release.parseTemplate(input(name).toString());
  const studyOf = async (name) => (await release.readLandmarks(source(name))).study;
  const faces = await Promise.all(['a', 'b', 'c'].map((name) => studyOf(`photos/${name}.tps`)));
  const projects = [
    projectOf('skulls', await studyOf('solid.tps'), templateOf('solid.template.json'), {
      kind: 'mesh',
      file: reference('meshes/solid_1.ply'),
      companions: [reference('photos/c.png')],
    }),
    projectOf(
      'faces',
      { dims: 2, specimens: faces.flatMap(({ specimens }) => specimens) },
      templateOf('photo.template.json'),
      { kind: 'photo', file: reference('photos/a.png') },
    ),
  ];
  const choices = checkedChoices(
    release.settingsSchema,
    projects.map((project) => [[], project]),
  );
  assert(choices.length > 0);

  for (const project of projects) {
    const { file, companions = [] } = project.study.specimens[0].surface;
    const files = [file, ...companions];
    const chunks = [];
    for await (const chunk of release.projectChunks(project, new Map(files.map(({ id, name }) => [id, source(name)]))))
      chunks.push(chunk);
    writeFileSync(fixture(`inputs/${project.name}.morphoscope`), Buffer.concat(chunks));
    release.linkFiles(files.map(({ id, name }) => [id, new Blob([input(name)])]));
    await release.writeStudy(project, undefined, `fingerprint of ${project.name}`);
    assert.deepEqual(await release.keepFiles(files, () => true), []);
  }

  const defaults = release.usePreferences.getState();
  for (const [key, value] of Object.entries(defaults))
    assert((PREFERENCES[key] ?? value) !== value, `${key} is at its default`);
  release.setPreferences(PREFERENCES);

  const database = await release.database();
  const stores = {};
  for (const store of database.objectStoreNames) {
    const values = await database.getAll(store);
    const described = (key, value) => (value instanceof Blob ? { Blob: key.replace('id of ', '') } : value);
    stores[store] = (await database.getAllKeys(store)).map((key, at) => [key, described(key, values[at])]);
  }
  stores.summaries.sort(([, a], [, b]) => b.landmarks - a.landmarks);
  const typed = (_key, value) => (value instanceof Float64Array ? { Float64Array: plain(value) } : value);
  write(
    'browser-storage.json',
    { database: database.name, version: database.version, stores, localStorage: storage },
    typed,
  );
  const opened = Object.fromEntries(projects.map((project) => [project.name, plain(project)]));
  write('opened.json', { projects: opened, choices, preferences: PREFERENCES });
}
