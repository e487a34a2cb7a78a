import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { entryBytes } from '../../../testing/format-fixtures.ts';
import { FURTHER_PARTS, studyOf } from '../../../testing/small-study.ts';
import { memorySource } from '../formats/byte-source.ts';
import { parseTemplate, serialiseTemplate } from '../formats/template-file.ts';
import { joinBytes } from '../formats/text/decode.ts';
import { zipEntries } from '../formats/zip.ts';
import { DataError } from '../model/data-error.ts';
import { emptyProject, filesOf } from './project.ts';
import { projectChunks, readProject } from './project-file.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
const FROZEN = new Uint8Array(fixture('version-1.morphoscope'));
const read = async (bytes) => readProject(await zipEntries(memorySource('p.morphoscope', bytes)), 'p.morphoscope');

async function written(project, sources = new Map()) {
  const chunks = [];
  for await (const chunk of projectChunks(project, sources)) chunks.push(chunk);
  return joinBytes(chunks);
}

function altered(member, change, zip = FROZEN) {
  const members = unzipSync(zip);
  return zipSync({ ...members, [member]: strToU8(change(strFromU8(members[member]))) });
}

test('the frozen project of version 1 opens as it always did', async () => {
  const { project, warnings, files } = await read(FROZEN);
  const { template, specimens, table, space } = project.study;
  expect(warnings).toEqual([]);
  expect(project).toMatchObject({
    name: 'Synthetic tetrahedra',
    alignment: { scale: false, use: ['tip', 'left', 'right'] },
  });
  expect(space).toEqual({ axes: 'RAS', unit: 'mm' });
  expect(template).toEqual(parseTemplate(`${fixture('version-1.template.json')}`));
  expect(table).toEqual({ columns: [{ name: 'site', factor: true }], rows: [{ specimen: '007', cells: ['12'] }] });
  expect(specimens[0]).toMatchObject({
    name: '007',
    locked: [0],
    placements: [undefined, undefined, undefined, undefined, { by: 'estimated' }],
    drawn: [{ curve: 0, closed: false }],
  });
  expect([...specimens[0].coordinates]).toEqual([0, 0, 1, 1, 0, 0, 0, 1, 0, 0.5, 0.5, 0, 1 / 3, 1 / 3, 1 / 3]);
  expect(specimens[1]).toMatchObject({ name: 'Ærø', excluded: true, skipped: [1] });
  expect([...specimens[1].coordinates.subarray(2, 4)]).toEqual([2, NaN]);
  expect(files[0][0]).toEqual(specimens[0].surface.file);
  expect(strFromU8(await entryBytes(files[0][1]))).toMatch(/^ply\n/);
});

test('the frozen project of version 2 opens with every setting and all that version 1 had no place for', async () => {
  // It is the first release's fullest project, saved again with these additions.
  const { project: first } = await read(new Uint8Array(fixture('released/inputs/skulls.morphoscope')));
  const { project, warnings, files } = await read(new Uint8Array(fixture('version-2.morphoscope')));
  const { slid, second, study, ...settings } = project;
  expect(warnings).toEqual([]);
  expect({ ...settings, study: first.study }).toEqual(first);
  expect(study.specimens[2].placements.slice(0, 6)).toEqual([
    undefined,
    { by: 'suggested', reviewed: true },
    { by: 'carried', doubt: 'far off' },
    { by: 'automatic', spread: 0.125 },
    { by: 'estimated' },
    { by: 'slid', reviewed: true },
  ]);
  const specimens = study.specimens.with(2, { ...study.specimens[2], placements: undefined });
  expect({ ...study, specimens }).toEqual(first.study);
  expect(second).toEqual({ name: 'jaws', study: { ...first.study, specimens: study.specimens.slice(2, 3) } });
  expect(slid).toMatchObject({ iterations: 2, points: [specimens[0].coordinates, specimens[2].coordinates] });
  expect(files.map(([file]) => file)).toEqual(filesOf(first));
});

test('the frozen template of version 1 counts from 1, and is written back as it was', () => {
  const text = `${fixture('version-1.template.json')}`;
  const template = parseTemplate(text);
  expect(template).toMatchObject({ curves: [{ name: 'rim', landmarks: [1, 3, 2] }], pairs: [[1, 2]], links: [[0, 1]] });
  expect(parseTemplate(serialiseTemplate(template))).toEqual(template);
  expect(() => parseTemplate(text.replace('"pairs"', '"pears"'), 't.json')).toThrow(/t\.json: .*pears/);
  expect(() => parseTemplate(text.replace('"left"', '"tip"'))).toThrow('two landmarks are named "tip"');
});

test('any coordinates and any names come back exactly', async () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
  const points = fc.array(fc.option(fc.tuple(value, value, value)), { minLength: 1 });
  const property = fc.asyncProperty(points, fc.string({ unit: 'binary' }), async (placed, name) => {
    const study = studyOf(placed);
    const file = { id: 'scan', name: `../${name}`, size: 4 };
    const specimens = [{ ...study.specimens[0], name, surface: { kind: 'mesh', file } }];
    const project = { ...emptyProject, name, study: { ...study, specimens } };
    const back = await read(await written(project, new Map([['scan', memorySource('', 'mesh')]])));
    expect(back.project).toEqual(project);
  });
  await fc.assert(property);
});

test('a scan’s name cannot steer its path in the zip', async () => {
  const study = studyOf([[0, 0, 0]]);
  const surface = { kind: 'mesh', file: { id: 'a', name: '..\\../up:.ply', size: 4 } };
  const project = { ...emptyProject, study: { ...study, specimens: [{ ...study.specimens[0], surface }] } };
  const bytes = await written(project, new Map([['a', memorySource('', 'mesh')]]));
  expect(Object.keys(unzipSync(bytes)).at(-1)).toBe('files/1/up_.ply');
  expect((await read(bytes)).files).toHaveLength(1);
});

test('a project that was unzipped and zipped again in its folder opens', async () => {
  expect((await read(zipSync({ folder: unzipSync(FROZEN) }))).files).toHaveLength(1);
});

test.each([
  ['project.json', (text) => text.replace('"version": 1', '"version": 99'), 'newer morphoscope'],
  ['project.json', (text) => text.slice(0, 200), 'not valid JSON'],
  ['specimens.jsonl', (text) => text.split('\n')[0], 'holds 1 specimen, but promises 2'],
  ['specimens.jsonl', (text) => text.slice(0, -9), 'specimens.jsonl, line 2'],
  ['specimens.jsonl', (text) => text.replace('[0,0,1,', '[0,1,'), '"007" has 14 coordinates'],
  ['specimens.jsonl', (text) => text.replace('[0,0,1,', '[0,null,1,'), 'only some coordinates of landmark 1'],
  ['specimens.jsonl', (text) => text.replace('Ærø', '007'), 'used twice'],
])('a fault in %s is refused with its cause (%#)', async (member, change, message) => {
  await expect(read(altered(member, change))).rejects.toThrow(message);
});

test('a mutated project gives a study or a clear error', async () => {
  const piece = fc.constantFrom('', '0', '-1', '1e999', 'null', '[]', '{}', '"', ',', '99', '\n');
  const members = fc.constantFrom('project.json', 'specimens.jsonl');
  const property = fc.asyncProperty(members, fc.nat(), piece, async (member, place, put) => {
    const mutate = (text) => {
      const tokens = text.match(/"[^"]*"|[\d.]+|[^]/g);
      return tokens.with(place % tokens.length, put).join('');
    };
    const outcome = await read(altered(member, mutate)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(DataError);
    else for (const { coordinates } of outcome.project.study.specimens) expect(coordinates).toHaveLength(15);
  });
  await fc.assert(property, { numRuns: 300 });
});

const whole = { ...emptyProject, study: studyOf([[1, 2, 3], null]), ...FURTHER_PARTS };

test('the slid layer, the joint and the second structure with its scans come back exactly', async () => {
  const { project, warnings, files } = await read(await written(whole, new Map([['jaw', memorySource('', 'jaw')]])));
  expect([project, warnings]).toEqual([whole, []]);
  expect(strFromU8(await entryBytes(files[0][1]))).toBe('jaw');
});

describe.each([
  ['slid', 'slid points could not be read'],
  ['second', 'second structure of Join could not be read'],
])('a damaged %s.jsonl costs nothing else, and is warned of', (part, warning) => {
  test.each([
    ['cut within a line', (text) => text.slice(0, -5)],
    ['cut after a line', (text) => text.split('\n')[0]],
    ['emptied', () => ''],
    ['short of a coordinate', (text) => text.replace(/\[(0\.1|7),/, '[')],
  ])('%s', async (_, change) => {
    const { project, warnings } = await read(altered(`${part}.jsonl`, change, await written(whole)));
    expect(project).toEqual({ ...whole, [part]: undefined });
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });
});
