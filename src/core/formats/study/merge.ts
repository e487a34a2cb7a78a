import { DataError } from '../../model/data-error.ts';
import { withSlots } from '../../model/placement.ts';
import { blankSpecimen, type Space, type Specimen, type Study } from '../../model/study.ts';
import { joinTables, type Row, type Table } from '../../model/table.ts';
import { addToGroup, slotsNamed } from '../../model/template.ts';
import { counted, listedNames, namesOf } from '../../model/wording.ts';
import { checkStudySize } from '../limits.ts';
import { baseName, folderOf, stemOf, uniqueNames } from '../names.ts';
import { repeatedNames, type FileStudy } from './from-reading.ts';
import { matchNames } from './match-names.ts';
import { flipAxes, mapCoordinates, unitConversion, unitsDiffer } from './spaces.ts';

export interface Part extends FileStudy {
  readonly file: string;
}

/** Where a specimen that has just been read came from. */
export interface Origin {
  readonly file: string;
  /** Whether it is the file's only specimen, so that the file's name speaks for it. */
  readonly alone: boolean;
  readonly space: Space;
}

const countOf = ({ template }: Study) => template.landmarks.length;
const sizeOf = (study: Study) => `${counted(countOf(study), 'landmark')} in ${study.dims}D`;
export const isUntouched = ({ coordinates, drawn }: Specimen): boolean =>
  coordinates.every(Number.isNaN) && !drawn?.length;

/** Whether the specimens of `added` can join `study`. One without landmarks takes any of its dimension. */
export function canJoin(study: Study, added: Study): boolean {
  if (study.specimens.length === 0 && countOf(study) === 0) return true;
  return (
    study.dims === added.dims && (countOf(study) === countOf(added) || countOf(study) === 0 || countOf(added) === 0)
  );
}

/** The first part of the commonest size, so that one odd file does not turn all the others away. */
function modelOf(parts: readonly Part[]): Part {
  const votes = new Map<string, number>();
  for (const { study } of parts) votes.set(sizeOf(study), (votes.get(sizeOf(study)) ?? 0) + Math.sign(countOf(study)));
  const votesOf = ({ study }: Part) => votes.get(sizeOf(study)) ?? 0;
  return parts.reduce((best, part) => (votesOf(part) > votesOf(best) ? part : best));
}

/** Files of one name in different folders are named after the folders. */
function namesIn(parts: readonly Part[]): string[] {
  const isNamedAfterFile = ({ study, file }: Part) =>
    study.specimens.length === 1 && study.specimens[0].name === stemOf(file);
  const folders = new Set(parts.map(({ file }) => baseName(folderOf(file).slice(0, -1))));
  const oneName = new Set(parts.map(({ file }) => stemOf(file))).size === 1;
  if (parts.length > 1 && folders.size === parts.length && !folders.has('') && oneName && parts.every(isNamedAfterFile))
    return [...folders];
  return parts.flatMap(({ study }) => namesOf(study.specimens));
}

/** For each new specimen, the scan that is open and still undigitised, and whose name it or its file bears. */
function waitingScans(
  open: readonly Specimen[],
  added: readonly { name: string; specimen: Specimen; origin: Origin }[],
): (number | undefined)[] {
  const waiting = open.map((each) => (isUntouched(each) ? each.name : undefined));
  if (added.length === 1 && open.length === 1 && waiting[0] !== undefined) return [0];
  const slots = added.map((): number | undefined => undefined);
  const aliases = added.map(({ name, specimen, origin }) => [
    specimen.surfaceName && baseName(specimen.surfaceName),
    name,
    origin.alone ? baseName(origin.file) : undefined,
  ]);
  for (let alias = 0; alias < 3 && open.length > 0; alias++) {
    const wanted = aliases.map((each, at) => (slots[at] === undefined ? each[alias] : undefined));
    matchNames(wanted, waiting).forEach((slot, at) => {
      if (slot !== undefined) [slots[at], waiting[slot]] = [slot, undefined];
    });
  }
  return slots;
}

function tableOf(parts: readonly Part[], names: readonly string[]): Table {
  const columns = [...new Set(parts.flatMap(({ study }) => namesOf(study.table.columns)))];
  const rows: Row[] = [];
  let first = 0;
  for (const { study } of parts) {
    const slots = columns.map((column) => study.table.columns.findIndex(({ name }) => name === column));
    study.table.rows.forEach(({ cells }, at) =>
      rows.push({ specimen: names[first + at], cells: slots.map((slot) => cells[slot] ?? '') }),
    );
    first += study.specimens.length;
  }
  return { columns: columns.map((name) => ({ name })), rows };
}

/** Adds the files' specimens to `base`, in its order of landmarks, its axes and its unit. Files that do not fit fail. */
export function mergeParts(base: Study, all: readonly Part[]) {
  const model = modelOf(all);
  const fromBase = countOf(base) > 0;
  const { template, dims } = fromBase ? base : model.study;
  const target = { ...base, template, dims: base.specimens.length > 0 ? base.dims : dims };
  const parts = all.filter(({ study }) => canJoin(target, study) && study.dims === target.dims);
  const joining = new Set(parts);
  const others = base.specimens.length > 0 || fromBase ? 'the study' : baseName(model.file);
  const failures = all
    .filter((part) => !joining.has(part))
    .map(({ study, file }) => new DataError(`it has ${sizeOf(study)}, but ${others} has ${sizeOf(target)}.`, { file }));
  const origins = new Map<string, Origin>();
  if (parts.length === 0) return { study: base, origins, failures, warnings: [] };

  const spaces = [base.space, ...parts.map(({ study }) => study.space)];
  const { yAxis, firstPixel } =
    base.specimens.some((specimen) => specimen.surface && !isUntouched(specimen)) && dims === 2
      ? { yAxis: 'down' as const, ...base.space }
      : (spaces.find((space) => space.yAxis) ?? {});
  const firstAxes = spaces.find(({ axes }) => axes)?.axes;
  const stated = { axes: firstAxes, unit: spaces.find(({ unit }) => unit)?.unit, yAxis, firstPixel };
  const space: Space = Object.fromEntries(Object.entries(stated).filter(([, value]) => value));
  const labels = fromBase ? namesOf(template.landmarks) : model.labels;
  const notes = new Map<string, string[]>();
  const note = (text: string, file: string) => addToGroup(notes, text, baseName(file));

  const orders = parts.map((part) => (labels ? slotsNamed(part.labels ?? [], labels) : [-1]));
  const byLabel = parts.every((part, at) => !part.labels || !orders[at].includes(-1));
  const added = parts.flatMap(({ study, file }, at) => {
    const order = orders[at];
    let { specimens } = study;
    if (countOf(study) === 0)
      specimens = specimens.map((each) => ({ ...each, ...blankSpecimen(each.name, dims, countOf(target)) }));
    else if (order.some((from, to) => from >= 0 && from !== to)) {
      const reorders = byLabel && !order.includes(-1);
      if (reorders) specimens = specimens.map((each) => withSlots(each, order));
      note(
        reorders
          ? 'The landmarks stand in another order, and were matched by label'
          : 'Some labels stand in other places, but the files do not share one set of labels, so the order was kept. Check it',
        file,
      );
    }
    const { axes, unit } = study.space;
    if (axes && axes !== space.axes) {
      specimens = specimens.map(flipAxes);
      note(`The coordinates were converted from ${axes} to ${space.axes}`, file);
    }
    if (unitsDiffer(unit, space.unit)) {
      const convert = unitConversion(unit, space.unit);
      if (convert) specimens = specimens.map((each) => mapCoordinates(each, convert));
      const were = convert ? 'were' : 'could not be';
      note(`The coordinates ${were} converted from ${unit} to ${space.unit}`, file);
    }
    const origin = { file, alone: specimens.length === 1, space: study.space };
    return specimens.map((specimen) => ({ specimen, origin }));
  });

  const kept = base.specimens.map((each) =>
    fromBase ? each : { ...each, ...blankSpecimen(each.name, dims, countOf(target)) },
  );
  checkStudySize(kept.length + added.length, countOf(target));
  const given = namesIn(parts);
  const named = added.map((each, at) => ({ ...each, name: given[at] }));
  const filled = waitingScans(kept, named);
  const newNames = given.filter((_, at) => filled[at] === undefined);
  const unique = uniqueNames([...namesOf(kept), ...newNames]).slice(kept.length);
  let next = 0;
  const names = filled.map((slot) => (slot === undefined ? unique[next++] : kept[slot].name));
  added.forEach(({ specimen, origin }, at) => {
    const slot = filled[at] ?? kept.length;
    kept[slot] = { ...kept[slot], ...specimen, name: names[at] };
    origins.set(names[at], origin);
  });

  const unscaled = parts.filter(
    ({ study }) => study.space.yAxis === 'up' && study.specimens.every((each) => !each.scale && !isUntouched(each)),
  );
  if (kept.some(({ scale }) => scale))
    for (const { file } of unscaled)
      note('There is no scale, though other specimens have one, so sizes cannot be compared', file);
  const warnings = [
    ...parts.flatMap((part) => part.warnings),
    ...Array.from(notes, ([text, files]) => `${text}: ${listedNames(files)}.`),
    ...repeatedNames(newNames, unique).map((warning) => warning.replace(/^s/, 'S')),
  ];
  const study = { ...target, specimens: kept, space, table: joinTables(base.table, tableOf(parts, names)) };
  return { study, origins, failures, warnings };
}
