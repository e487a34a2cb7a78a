import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { fixture, lost, pinned, plain } from './holds.mjs';
import { listStudies, openAutosave, openPreferences, openProjectFile } from './open-stored.ts';

const { projects, choices, preferences } = pinned('opened.json');

function revived(_key, value) {
  if (value?.Float64Array) return Float64Array.from(value.Float64Array, Number);
  return value?.Blob ? new Blob([readFileSync(fixture(`inputs/${value.Blob}`))]) : value;
}

const browser = JSON.parse(readFileSync(fixture('browser-storage.json'), 'utf8'), revived);
const records = (store) => new Map(browser.stores[store].map(([key, value]) => [String(key), value]));

const TEST = 'within average sizeCorrected permutations seed';
/** Version 1 gave every analysis the fields of all kinds. These are the ones that each kind's form showed. */
const SHOWN = {
  anova: `model ${TEST}`,
  allometry: `on group ${TEST}`,
  pairwise: `group model ${TEST}`,
  disparity: 'group model average sizeCorrected permutations seed',
  covariation: `first against attributes standardise second other ${TEST}`,
  repeatability: 'individual permutations seed',
  asymmetry: 'side individual permutations seed',
  classify: 'group classifier neighbours components folds balanced within average sizeCorrected seed',
};

function inTodaysTerms(analysis) {
  const { id, kind, covariation, shrinkage, group, subgroup, on, logarithm } = analysis;
  const own = { id, kind, ...Object.fromEntries(SHOWN[kind].split(' ').map((key) => [key, analysis[key]])) };
  if (kind === 'covariation') Object.assign(own, { kind: covariation }, covariation === 'cca' && { shrinkage });
  if (kind === 'allometry' && logarithm) own.on = `log(${on})`;
  if (kind === 'pairwise' || kind === 'disparity') own.group = `${group}:${subgroup}`;
  return own;
}

async function expectWhole(opened, name) {
  expect(opened.warnings).toEqual([]);
  const analyses = projects[name].statistics.analyses.map(inTodaysTerms);
  expect(plain(opened.project)).toMatchObject({ ...projects[name], statistics: { analyses } });
  const { file, companions = [] } = projects[name].study.specimens[0].surface;
  for (const { id, name } of [file, ...companions])
    expect(Buffer.from(await opened.files[id].arrayBuffer())).toEqual(readFileSync(fixture(`inputs/${name}`)));
}

test.for(Object.keys(projects))('the project file of %s opens whole', async (name) => {
  await expectWhole(await openProjectFile(name, readFileSync(fixture(`inputs/${name}.morphoscope`))), name);
});

describe('the autosave', () => {
  beforeAll(async () => {
    const database = await openDB(browser.database, browser.version, {
      upgrade: (created) => Object.keys(browser.stores).forEach((store) => created.createObjectStore(store)),
    });
    for (const [store, entries] of Object.entries(browser.stores))
      for (const [key, value] of entries) await database.put(store, value, key);
    // A study for each other choice of a setting: the first study, but for that one value.
    const [[id, summary]] = browser.stores.summaries;
    for (const [at, [path, value]] of choices.entries()) {
      await database.put('summaries', { ...summary, id: `choice ${at}` }, `choice ${at}`);
      const project = structuredClone(records('parts').get(`${id},project`));
      path.slice(0, -1).reduce((part, key) => part[key], project.settings)[path.at(-1)] = value;
      for (const [[owner, part], record] of browser.stores.parts)
        if (owner === id) await database.put('parts', part === 'project' ? project : record, [`choice ${at}`, part]);
    }
    database.close();
  });

  test.for([...records('summaries').values()])('of $name is listed, and opens whole', async (summary) => {
    expect((await listStudies()).find(({ id }) => id === summary.id)).toMatchObject(summary);
    await expectWhole(await openAutosave(summary.id), summary.name);
  });

  test('keeps every other choice of every setting', async () => {
    expect(choices.length).toBeGreaterThan(50);
    for (const [at, [path, value]] of choices.entries()) {
      const { project, warnings } = await openAutosave(`choice ${at}`);
      if (path[1] === 'analyses') {
        const stored = {
          ...projects[browser.stores.summaries[0][1].name].statistics.analyses[path[2]],
          [path[3]]: value,
        };
        expect(warnings).toEqual([]);
        expect(plain(project.statistics.analyses[path[2]])).toMatchObject(inTodaysTerms(stored));
        continue;
      }
      expect([
        ...warnings,
        ...lost(
          value,
          path.reduce((part, key) => part?.[key], project),
          path.join('.'),
        ),
      ]).toEqual([]);
    }
  });
});

test('the preferences are kept', async () => {
  vi.stubGlobal('localStorage', { getItem: (key) => browser.localStorage[key] ?? null });
  expect(await openPreferences()).toMatchObject(preferences);
});
