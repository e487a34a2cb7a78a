import { pictureBytes } from '../formats/data-url.ts';
import type { JsonObject } from '../formats/text/versioned-json.ts';
import { fingerprintOf } from '../model/sameness.ts';
import { quotedForFormula } from '../stats/models/formula.ts';

/** As deep as `sweep.after.colour` or `warps[0].surface`. Below that is data. */
const LEVELS = 3;

function cleared(value: unknown, levels: number): unknown {
  if (levels === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => cleared(item, levels - 1));
  const kept = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(kept.map(([key, item]) => [key, cleared(item, levels - 1)]));
}

/** Version 1 wrote null for a view setting that was left to the app. Such a setting is now absent. */
const withoutNulls = (part: JsonObject) => cleared(part, LEVELS) as JsonObject;

/** Version 1 held the sweep's picture as a data URL among the settings. Its bytes move to `embedded`, by file id. */
function withBackdropAsAsset(record: JsonObject): JsonObject {
  const settings = Object(record.settings);
  const { name, url, ...edges } = Object(settings.exploration?.sweep?.image);
  const bytes = typeof url === 'string' && pictureBytes(url);
  if (!bytes) return record;
  const file = { id: fingerprintOf(url), name, size: bytes.length };
  const sweep = { ...settings.exploration.sweep, image: { file, ...edges } };
  return {
    ...record,
    settings: { ...settings, exploration: { ...settings.exploration, sweep } },
    embedded: new Map([[file.id, bytes]]),
  };
}

const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;

/** Changes one part of a record. One that is absent or damaged is left for the schema to judge. */
function changing(record: JsonObject, key: string, change: (part: JsonObject) => JsonObject): JsonObject {
  const part = record[key];
  return isObject(part) ? { ...record, [key]: change(part) } : record;
}

/** Version 1 wrote "nothing chosen" as an empty text or null. */
const withoutBlanks = (part: JsonObject) =>
  Object.fromEntries(Object.entries(part).filter(([, value]) => value !== '' && value !== null));

/** In version 1, all kinds shared one set of fields, and PLS and CCA were one kind. */
function ownOptions(stored: JsonObject): JsonObject {
  const { covariation = 'pls', subgroup, logarithm, ...analysis } = withoutBlanks(stored);
  const { kind, group, on = 'logSize' } = analysis;
  const isSplit = (kind === 'pairwise' || kind === 'disparity') && group && subgroup && subgroup !== group;
  return {
    ...analysis,
    ...(kind === 'covariation' && { kind: covariation, components: undefined }),
    ...(isSplit ? { group: [group, subgroup].map((name) => quotedForFormula(`${name}`)).join(':') } : {}),
    ...(logarithm ? { on: `log(${quotedForFormula(`${on}`)})` } : {}),
  };
}

function settingsOfVersion2(settings: JsonObject): JsonObject {
  let next = changing(settings, 'alignment', (part) => ({ ...part, nearest: part.nearest || undefined }));
  // Version 1 stored the default tolerance, which would now read as one that the user chose.
  next = changing(next, 'sliding', (part) => ({
    ...part,
    tolerance: part.tolerance === 1e-5 ? undefined : part.tolerance,
  }));
  next = changing(next, 'exploration', (part) =>
    changing(changing(part, 'ordination', withoutBlanks), 'neighbours', withoutBlanks),
  );
  next = changing(changing(next, 'exploration', withoutNulls), 'recording', withoutNulls);
  return changing(next, 'statistics', ({ analyses }) => ({
    analyses: Array.isArray(analyses) ? analyses.map((each) => (isObject(each) ? ownOptions(each) : each)) : analyses,
  }));
}

/** Version 1 knew one origin, and listed its landmarks. */
function specimenOfVersion2({ estimated, ...specimen }: JsonObject): JsonObject {
  return estimated ? { ...specimen, placements: [{ landmarks: `${estimated}`, by: 'estimated' }] } : specimen;
}

function projectOfVersion2(record: JsonObject): JsonObject {
  const { specimens } = record;
  const next = changing(withBackdropAsAsset(record), 'settings', settingsOfVersion2);
  if (!Array.isArray(specimens)) return next;
  return { ...next, specimens: specimens.map((each) => (isObject(each) ? specimenOfVersion2(each) : each)) };
}

/** The first turns a project record of version 1 into one of version 2, and so on. */
export const PROJECT_MIGRATIONS = [projectOfVersion2];
