import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble, fixtures, numbersOf, read } from '../../../testing/format-fixtures.ts';
import { emptyStudy } from '../model/study.ts';
import { plainTemplate } from '../model/template.ts';
import { exportedFiles, FOR_R } from './export.ts';
import { withCurves, withSurfacePoints } from './landmarks/curves.ts';
import { joinBytes } from './text/decode.ts';
import { writableFormats, writeLandmarks } from './write.ts';

const AWKWARD = [
  '007',
  '12',
  '1.50',
  '=1+1',
  '-2b',
  "'=x",
  '@a',
  'a b',
  'Möwe',
  'a,b',
  'a;b',
  'say "hi"',
  "'q",
  '"q',
  'NA',
  '#1',
  '../up',
  'LM=3',
  '[names]',
  '<&>',
  '名前',
  'x1',
  '%a',
];
const names = (length) =>
  fc.uniqueArray(fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[a-z][\w.-]{0,8}$/)), {
    minLength: length,
    maxLength: length,
  });
const coordinate = fc.oneof(
  fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((value) => value + 0),
  fc.integer({ min: 0, max: 30 }),
  fc.constant(0.1 + 0.2),
);

const studies = (dimensions) =>
  fc
    .tuple(fc.constantFrom(...dimensions), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 2, max: 7 }))
    .chain(([dims, count, landmarks]) => {
      const point = fc.oneof(
        { weight: 6, arbitrary: fc.array(coordinate, { minLength: dims, maxLength: dims }) },
        { weight: 1, arbitrary: fc.constant(Array(dims).fill(NaN)) },
      );
      const shape = fc
        .array(point, { minLength: landmarks - 1, maxLength: landmarks - 1 })
        .map((points) => Float64Array.from([9999, 2, 3].slice(0, dims).concat(...points)));
      return fc
        .tuple(names(count), names(landmarks), fc.array(shape, { minLength: count, maxLength: count }))
        .map(([specimens, labels, shapes]) => ({
          ...emptyStudy,
          dims,
          template: { ...plainTemplate(0), landmarks: labels.map((name) => ({ name, kind: 'fixed' })) },
          specimens: specimens.map((name, at) => ({ name, dims, coordinates: shapes[at] })),
        }));
    });

async function again(study, id, options) {
  const { extensions } = writableFormats.find((format) => format.id === id);
  const { files, warnings } = writeLandmarks(study, id, options);
  const parts = await Promise.all(
    files.map(({ name = `f${extensions[0]}`, chunks }) => read(name, joinBytes([...chunks]))),
  );
  return { ...parts[0].study, specimens: parts.flatMap((part) => part.study.specimens), warnings: warnings.join('\n') };
}

test.each(writableFormats)('$id gives back every number, and every name unless it says otherwise', ({ id, writer }) =>
  fc.assert(
    fc.asyncProperty(studies(writer.dims), async (study) => {
      const back = await again(study, id);
      const namesOf = (items) => items.map(({ name }) => name);
      expect(back.specimens.map(({ coordinates }) => coordinates)).toEqual(
        study.specimens.map(({ coordinates }) => coordinates),
      );
      if (!/specimen name|got names/.test(back.warnings) && (writer.several || study.specimens.length > 1))
        expect(namesOf(back.specimens)).toEqual(namesOf(study.specimens));
      if (writer.keeps.includes('landmarkNames'))
        expect(namesOf(back.template.landmarks)).toEqual(namesOf(study.template.landmarks));
    }),
    { numRuns: Number(process.env.FUZZ_ROUNDS ?? 150) },
  ),
);

const fixture = async (name) => (await read(name, fixtures[name])).study;

test.each([
  ['study.tps', 'tps'],
  ['editor.pts', 'pts'],
  ['morphologika.txt', 'morphologika'],
  ['wide.csv', 'csv'],
  ['wide.csv', 'tsv'],
  ['wide.csv', 'long-csv'],
  ['face.tem', 'tem'],
  ['face.ljson', 'ljson'],
  ['points.fcsv', 'fcsv'],
])('%s loses nothing as %s', async (name, id) => {
  const study = await fixture(name);
  expect(await again(study, id)).toEqual({ ...study, warnings: '' });
});

test('a format says what it changes', async () => {
  const said = async (name, id) => (await again(await fixture(name), id)).warnings;
  expect(await said('study.tps', 'dta')).toMatch(/curves[^]*"Möwe 2" to "Möwe_2"/);
  expect(await said('study.dta', 'morphologika')).toContain('no mark for missing points');
  expect(await said('study.dta', 'tps')).toContain('written as NA');
  expect(await said('study.tps', 'tem')).toContain('without the picture');
  await expect(said('study.tps', 'fcsv')).rejects.toThrow('holds points in 3D');
});

test('between formats for pictures, y turns over about the height and pixels stay pixels', async () => {
  const photoHeights = new Map([
    ['Möwe 2', 100],
    ['007', 100],
    ['ibug', 100],
  ]);
  const firstPoint = async (name, id) =>
    Object.values(numbersOf(await again(await fixture(name), id, { photoHeights })))[0].slice(0, 2);
  expect(
    (await again(await fixture('study.tps'), 'tem', { photoHeights })).specimens[0].coordinates.slice(0, 2),
  ).toEqual(Float64Array.of(15.5, 78));
  expect(await firstPoint('ibug.pts', 'tem')).toEqual([14.5, 21]);
  expect(await firstPoint('ibug.pts', 'tps')).toEqual([14.5, 79]);
  expect(await firstPoint('face.tem', 'ibug')).toEqual([16.5, 23]);
  expect(await firstPoint('ibug.pts', 'dta')).toEqual([15.5, 22]);
});

test('no cell of a CSV starts a formula, and attributes that look like coordinates stay attributes', async () => {
  const base = await fixture('wide.csv');
  const specimens = base.specimens.map((each, at) => ({ ...each, name: ['=1+1', '-2b', '@a'][at] }));
  const rows = specimens.map(({ name }) => ({ specimen: name, cells: ['+SUM(A1)', '-1.5', '3', '4', '5', '6'] }));
  const study = {
    ...base,
    specimens,
    table: { columns: ['=note', 'x', 'y', 'x9', 'lat_x', 'lat_y'].map((name) => ({ name })), rows },
  };
  const text = new TextDecoder().decode(joinBytes([...writeLandmarks(study, 'csv').files[0].chunks]));
  expect(text.split(/[,\n]/).filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  for (const id of ['csv', 'long-csv']) {
    const back = await again(study, id);
    expect([numbersOf(back), back.table.rows]).toEqual([numbersOf(study), rows]);
  }
});

test('the export for R opens again as the study that it was', async () => {
  const template = {
    ...withSurfacePoints(
      withCurves(plainTemplate(9), [
        [0, 3, 2, 1],
        [4, 5, 6, 4],
      ]),
      [7, 8],
    ),
    pairs: [[0, 1]],
    links: [[7, 8]],
  };
  const specimens = ['a b', '=c'].map((name) => ({
    name,
    dims: 3,
    coordinates: Float64Array.from({ length: 27 }, (_, at) => at / name.length),
  }));
  const table = { columns: [{ name: 'sex' }], rows: specimens.map(({ name }) => ({ specimen: name, cells: ['f'] })) };
  const study = { ...emptyStudy, template, specimens, table };
  const { files } = exportedFiles(study, FOR_R, 'study');
  const back = await assemble(
    Object.fromEntries(
      files.map(({ name, content }) => [name, typeof content === 'string' ? content : joinBytes([...content])]),
    ),
  );
  expect([back.study, back.failures]).toEqual([study, []]);
});
