import { indicesUpTo, isMissing, landmarkCount } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { BY_HAND, placementOf, POINT_ORIGINS, withPlacements, type Placement } from '../../model/placement.ts';
import type { Study } from '../../model/study.ts';
import { counted, listed, listedNames } from '../../model/wording.ts';
import { csvLine } from '../csv-writer.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../names.ts';
import { matchNames } from '../study/match-names.ts';
import { encodeText } from '../text/decode.ts';
import { nameIn } from './attributes.ts';
import { coordinateColumns } from './coordinate-columns.ts';
import type { Grid } from './grid.ts';

const HEADER = ['specimen', 'landmark', 'origin', 'reviewed', 'doubt', 'name'];
const MISSING = 'missing';
const ALONE = 'this is a table of origins. Open it together with its landmarks.';

/** For each specimen that a file names, the placements by landmark. */
export interface OriginTable {
  readonly file: string;
  /** The highest number in it. */
  readonly landmarks: number;
  /** What it calls each landmark. */
  readonly labels: ReadonlyMap<number, string>;
  readonly specimens: ReadonlyMap<string, ReadonlyMap<number, Placement>>;
}

/** The bytes of a table with a row for every slot, so that it shows how many landmarks its numbers count among. */
export function originsCsv({ specimens, template }: Study): Iterable<Uint8Array<ArrayBuffer>> {
  function* lines(): Generator<string> {
    yield csvLine(HEADER);
    for (const specimen of specimens)
      for (const landmark of indicesUpTo(landmarkCount(specimen))) {
        const { by, reviewed, doubt = '' } = placementOf(specimen, landmark);
        const state = isMissing(specimen, landmark) ? [MISSING, undefined] : [by, reviewed ? 'TRUE' : 'FALSE'];
        yield csvLine([specimen.name, landmark + 1, ...state, doubt, template.landmarks[landmark].name]);
      }
  }
  return encodeText(lines());
}

const columnsOf = ({ header = [] }: Grid) =>
  HEADER.map((name) => header.findIndex((own) => own.toLowerCase() === name));

/** The doubts and names may be left out. A table that has coordinates too is one of landmarks. */
export const holdsOrigins = (grid: Grid): boolean =>
  !columnsOf(grid).slice(0, -2).includes(-1) && !coordinateColumns(grid.header ?? []);

/** For readers that were asked for something else. */
export function refuseOrigins(grid: Grid): void {
  if (holdsOrigins(grid)) throw new DataError(ALONE, { file: grid.file });
}

export async function readOriginTable(grid: Grid): Promise<OriginTable> {
  const { file } = grid;
  const columns = columnsOf(grid);
  const specimens = new Map<string, Map<number, Placement>>();
  const shared = new Map<string, Placement>();
  const labels = new Map<number, string>();
  let landmarks = 0;
  await grid.forEach((cells, line) => {
    const refuse = (reason: string) => new DataError(reason, { file, line });
    const [name, number, origin, state, doubt, label] = columns.map((at) => nameIn(cells[at] ?? ''));
    if (!/^[1-9]\d*$/.test(number)) throw refuse(`${quoted(number)} is not the number of a landmark.`);
    landmarks = Math.max(landmarks, Number(number));
    if (label !== '') labels.set(Number(number) - 1, label);
    const own = specimens.get(name) ?? new Map<number, Placement>();
    checkLimit('specimens', specimens.set(name, own).size, { file, line });
    if (origin.toLowerCase() === MISSING) return;
    const by = POINT_ORIGINS.find((each) => each === origin.toLowerCase());
    if (!by) throw refuse(`${quoted(origin)} is no origin. They are ${listed([...POINT_ORIGINS, MISSING], Infinity)}.`);
    if (!/^(true|false)$/i.test(state)) throw refuse(`"reviewed" takes TRUE or FALSE, not ${quoted(state)}.`);
    if (own.has(Number(number) - 1)) throw refuse(`landmark ${number} of ${quoted(name)} has a row already.`);
    const key = `${by} ${state} ${doubt}`;
    const placement = shared.get(key) ?? {
      by,
      ...(/^t/i.test(state) && { reviewed: true }),
      ...(doubt !== '' && doubt !== 'NA' && { doubt }),
    };
    shared.set(key, placement);
    own.set(Number(number) - 1, placement);
  });
  return { file, landmarks, labels, specimens };
}

/** A table that comes without its landmarks may be from before the template was reordered. */
function refuseAnotherOrder({ file, labels }: OriginTable, { template }: Study): void {
  const names = template.landmarks.map(({ name }) => name);
  const moved = [...labels].find(([landmark, label]) => label !== names[landmark] && names.includes(label));
  if (!moved) return;
  const [landmark, label] = moved;
  const places = `${quoted(label)} is landmark ${landmark + 1} here, but ${names.indexOf(label) + 1} in the study`;
  throw new DataError(`${places}. Open the table together with the landmarks that were exported with it.`, { file });
}

/** Gives the points that a table lists their origins. If specimens `arrived` with it, it speaks of those alone. */
export function withOrigins(
  study: Study,
  table: OriginTable,
  arrived: ReadonlySet<string>,
): { study: Study; warnings: string[] } {
  const { file, landmarks } = table;
  const count = study.template.landmarks.length;
  if (study.specimens.length === 0) throw new DataError(ALONE, { file });
  if (landmarks !== count)
    throw new DataError(`it has the origins of ${counted(landmarks, 'landmark')}, but the study has ${count}.`, {
      file,
    });
  if (arrived.size === 0) refuseAnotherOrder(table, study);
  const names = study.specimens.map(({ name }) => (arrived.size === 0 || arrived.has(name) ? name : undefined));
  const offered = [...table.specimens];
  const matches = matchNames(names, [...table.specimens.keys()], { suffixes: false });
  const specimens = study.specimens.map((specimen, at) => {
    const rows = matches[at] === undefined ? undefined : offered[matches[at]][1];
    return rows ? withPlacements(specimen, rows.keys(), (landmark) => rows.get(landmark) ?? BY_HAND) : specimen;
  });
  const lacking = names.flatMap((name, at) => (matches[at] === undefined ? (name ?? []) : []));
  const lack = `${file}: it has no origins for ${counted(lacking.length, 'specimen')}: ${listedNames(lacking)}.`;
  return { study: { ...study, specimens }, warnings: lacking.length > 0 ? [lack] : [] };
}
