import { describe, expect, test } from 'vitest';
import { fixtures, numbersOf, read, workbookParts, zipOf } from '../../../testing/format-fixtures.ts';
import { seededRandom } from '../model/random.ts';
import { memorySource } from './byte-source.ts';
import { readLandmarks, readTable } from './read.ts';

const _ = NaN;
const open = async (name) => (await read(name, fixtures[name])).study;
const numbers = async (name, content, options) => numbersOf((await read(name, content, options)).study);

test.each(
  Object.entries({
    'study.dta': { 'Möwe 2': [1.5, 2.25, 3, 4, 2, 0.5, 3, 7.5, -1], '007': [1.25, 2, 3.5, _, _, _, 3.5, 7, 1] },
    'study.nts': { 'Möwe 2': [1.5, 2.25, 4, 2, 3, 7.5], '007': [1.25, 2, -0.45, 30.5, 3.5, 7] },
    'study.tps': {
      'Möwe 2': [7.75, 11, 20, 10, 15, 37.5, 16, 35, 17.5, 30.25],
      '007': [3.125, 5, _, _, 8.75, 17.5, 9, 16.5, 9.5, 15.25],
    },
    'morphologika.txt': { 'Möwe 2': [1.5, 2.25, 4, 2, 3, 7.5], '007': [1.25, 2, 4.5, 2, 3.5, 7] },
    'long.csv': { 'Möwe 2': [1.5, 2.25, 3, 4, 2, 0.5, 3, 7.5, -1], '007': [1.25, 2, 3.5, _, _, _, 3.5, 7, 1] },
    'wide.csv': {
      '007': [1.5, 2.25, 4, 2, 3, 7.5, -0.5, 4.125],
      'Möwe 2': [1.25, 2, _, _, 3.5, 7, 0.5, 4],
      'c-3': [1, 2.5, 4.5, 2, 3, 6.75, 0, 4.5],
    },
    'morphoj.csv': {
      a1: [1.5, 2.25, 4, 2, 3, 7.5, 0.5, 4],
      b2: [1.25, 2, 4.5, 2, 3.5, 7, 0.25, 4],
      c3: [1, 2.5, 4.5, 2, 3, 6.75, 0, 4.5],
    },
    'one.csv': { one: [1.5, 2.25, 3, 4, 2, 0.5, _, _, _, 3, 7.5, -1] },
    'bare.csv': { bare: [1.5, 2.25, 3, 4, 2, 0.5, 2.5, 3, 6, 3, 7.5, -1] },
    'points.fcsv': { points: [1.5, 2.25, 3, _, _, _, 3, 7.5, -1] },
    'points.mrk.json': { points: [1.5, 2.25, 3, _, _, _, -1, -2, 3, -2, -3, 4, -4, -4, 4] },
    'points.pp': { points: [1.5, 2.25, 3, _, _, _, 3, 7.5, -1] },
    'editor.pts': { editor: [1.5, 2.25, 3, 1.5, 2.25, 3, 4, 2, 0.5, 3, 7.5, -1, 2, 2, 2.5] },
    'sets.landmarkAscii': { sets_1: [1.5, 2.25, 3, 4, 2, 0.5], sets_2: [3, 7.5, -1, 2, 2, 2.5] },
    'face.tem': { face: [15.5, 22, 40, 20, 30, 75] },
    'ibug.pts': { ibug: [15.5, 22, 40, 20, 30, 75] },
    'face.ljson': { face: [15.5, 22, 40, 20, _, _] },
  }),
)('%s gives its numbers', async (name, expected) => expect(numbersOf(await open(name))).toEqual(expected));

test('curves, patches, links, labels, attributes and spaces come with the numbers', async () => {
  const kinds = ({ template }) => template.landmarks.map(({ kind }) => kind).join();
  const [tps, pts, json, fcsv, morphologika] = await Promise.all(
    ['study.tps', 'editor.pts', 'points.mrk.json', 'points.fcsv', 'morphologika.txt'].map(open),
  );
  expect([kinds(tps), tps.template.curves[0].landmarks, tps.space]).toEqual([
    'fixed,fixed,fixed,curve,fixed',
    [2, 3, 4],
    { yAxis: 'up' },
  ]);
  expect(tps.specimens[1]).toMatchObject({ scale: 0.25, surfaceName: '007.jpg' });
  expect(kinds(pts)).toBe('fixed,fixed,curve,fixed,surface');
  expect([json.space, json.template.curves[0].landmarks]).toEqual([{ axes: 'LPS', unit: 'mm' }, [2, 3, 4]]);
  expect([kinds(fcsv), fcsv.template.landmarks[2].name, fcsv.space]).toEqual([
    'fixed,fixed,surface',
    'inion, left',
    { axes: 'RAS' },
  ]);
  expect([morphologika.template.links.join(' '), morphologika.table.rows[0].cells]).toEqual(['0,1 1,2', ['f', '12.5']]);
});

test('the content decides the format before the extension does', async () => {
  for (const name of ['study.tps', 'study.dta', 'points.fcsv', 'points.pp', 'points.mrk.json', 'ibug.pts'])
    expect(Object.values(await numbers('a.txt', fixtures[name]))).toEqual(Object.values(numbersOf(await open(name))));
});

describe('NTS', () => {
  const [first, second] = ['1.5 2 3 4', '5 6 7 8'];
  test.each([
    [`1 2L 4 0 dim=2\na b\n${first}\n${second}`, ['a', 'b']],
    [`1 2L 4 0 dim=2\nHomo sapiens\n12\n${first}\n${second}`, ['Homo sapiens', '12']],
    [`1 2l 4 0 DIM=2\n10 20\n${first} ${second}`, ['10', '20']],
    [`1 2B 4 0\na ${first}\nb c ${second}`, ['a', 'b c']],
    [`1 2B 4 0\n10 ${first}\n20 ${second}`, ['10', '20']],
    [`1 2E 4 0\n${first} a\n${second}\nb`, ['a', 'b']],
    [`1 2 4 0 dim=2\na\nb\n${first}\n${second}`, ['a', 'b']],
    [`1 2L 4L 0\na b\nx1 y1 x2 y2\n${first}\n${second}`, ['a', 'b']],
    [`1 2 4 0\n${first}\n${second}`, ['f_1', 'f_2']],
  ])('labels are found in %j', async (text, [a, b]) =>
    expect(await numbers('f.nts', text)).toEqual({ [a]: [1.5, 2, 3, 4], [b]: [5, 6, 7, 8] }),
  );

  test('the missing code is compared as a number', async () => {
    expect(await numbers('f.nts', '1 1 4 1 -9.999 dim=2\n-9.9994e-001 1 -9.9990e+000 -9.999')).toEqual({
      f: [-0.99994, 1, _, _],
    });
  });
});

describe('tables', () => {
  const two = { a: [1.5, 2, 3, 4, 5, 6], b: [7, 8, 9, 10, 11, 12.5] };
  test.each([
    'id,L1X,L1Y,L2X,L2Y,L3X,L3Y\na,1.5,2,3,4,5,6\nb,7,8,9,10,11,12.5',
    'sex,name,LM 1_X,LM 1_Y,LM 2_X,LM 2_Y,LM 3_X,LM 3_Y,year\nf,a,1.5,2,3,4,5,6,2001\nm,b,7,8,9,10,11,12.5,2002',
    'ID,Xtip,Ytip,Xeye,Yeye,Xfin,Yfin\na,1.5,2,3,4,5,6\nb,7,8,9,10,11,12.5',
    'ID,x1,x2,x10,y1,y2,y10\na,1.5,3,5,2,4,6\nb,7,9,11,8,10,12.5',
    'ID,x1,y1,x10,y10,x2,y2\na,1.5,2,5,6,3,4\nb,7,8,11,12.5,9,10',
    'ID,utm_x,utm_y,x1,y1,x2,y2,x3,y3\na,500,600,1.5,2,3,4,5,6\nb,500,600,7,8,9,10,11,12.5',
    '"1.X" "1.Y" "2.X" "2.Y" "3.X" "3.Y"\n"a" 1.5 2 3 4 5 6\n"b" 7 8 9 10 11 12.5',
    'id,x1,y1,x2,y2,x3,y3\n-,mm,mm,mm,mm,mm,mm\na,1.5,2,3,4,5,6\nb,7,8,9,10,11,12.5',
    'id,x1,y1,z1,x2,y2,z2,x3,y3,z3\na,1.5,2,,3,4,,5,6,\nb,7,8,,9,10,,11,12.5,',
    'specimen,landmark,x,y\na,0,1.5,2\nb,0,7,8\na,2,5,6\nb,2,11,12.5\na,1,3,4\nb,1,9,10',
    'landmark,specimen,x,y\np,a,1.5,2\nq,,3,4\nr,,5,6\nP,b,7,8\nq,,9,10\nr,,11,12.5',
    'fish,x,y\na,1.5,2\na,3,4\na,5,6\nb,7,8\nb,9,10\nb,11,12.5',
    'a 1 1.5 2\na 2 3 4\na 3 5 6\nb 1 7 8\nb 2 9 10\nb 3 11 12.5',
  ])('%j is two specimens in 2D', async (text) => expect(await numbers('f.csv', text)).toEqual(two));

  test('MorphoJ’s export asks for the dimension, and keeps its classifiers', async () => {
    const text =
      'Id\tsex\tRawCoord1\tRawCoord2\tRawCoord3\tRawCoord4\tRawCoord5\tRawCoord6\na\tf\t1.5\t2\t3\t4\t5\t6\nb\tm\t7\t8\t9\t10\t11\t12.5';
    await expect(read('f.txt', text)).rejects.toThrow('--dims 2 or --dims 3');
    const { study } = await read('f.txt', text, { dims: 2 });
    expect([numbersOf(study), study.table.rows[1].cells]).toEqual([two, ['m']]);
  });

  test('a number in the first column names the specimen when the rest make points', async () => {
    expect(await numbers('f.txt', '007 1.5 2 3 4 5 6 7 8\n012 1 2 3 4 5 6 7 8.5')).toEqual({
      '007': [1.5, 2, 3, 4, 5, 6, 7, 8],
      '012': [1, 2, 3, 4, 5, 6, 7, 8.5],
    });
  });

  test('stacked specimens are noticed, and split on request; a cloud of points is not', async () => {
    const random = seededRandom(1);
    const rows = (point) => Array.from({ length: 60 }, (__, at) => point(at).join()).join('\n');
    const mean = Array.from({ length: 10 }, () => [random.normal(), random.normal()]);
    const stacked = rows((at) => mean[at % 10].map((value) => value + 0.02 * random.normal() + Math.floor(at / 10)));
    expect((await read('f.csv', stacked)).warnings.join()).toContain('--landmarks 10');
    expect((await read('f.csv', stacked, { landmarks: 10 })).study.specimens).toHaveLength(6);
    expect(
      (
        await read(
          'f.csv',
          rows(() => [random.normal(), random.normal()]),
        )
      ).warnings,
    ).toEqual([]);
  });

  test('an empty row among bare points is a gap, with a warning, unless the count makes it a missing point', async () => {
    const text = 'x,y\n1.5,2\n,\n3,4\n5,6';
    expect((await read('f.csv', text)).warnings.join()).toContain('--landmarks 4');
    expect(await numbers('f.csv', text, { landmarks: 4 })).toEqual({ f: [1.5, 2, _, _, 3, 4, 5, 6] });
  });

  test('an Excel sheet reads as its CSV does, with a title, a margin, gaps and padded codes', async () => {
    const rows = [
      ['Wings & fins'],
      [],
      ['ID', 'x1', 'y1', 'x2', 'y2', 'site'],
      [{ code: 7 }, 1.5, 2, 3, 4, 'A & B'],
      ['Möwe', 5, 6],
    ];
    const { study } = await read(
      'f.xlsx',
      zipOf(workbookParts({ Empty: [], Data: rows.map((row) => [undefined, ...row]) })),
    );
    expect([numbersOf(study), study.table.rows[0].cells]).toEqual([
      { '007': [1.5, 2, 3, 4], Möwe: [5, 6, _, _] },
      ['A & B'],
    ]);
  });

  const sheetWith = (rows) =>
    zipOf({ ...workbookParts({ Data: [] }), 'xl/worksheets/0.xml': `<x:worksheet><x:sheetData>${rows}` });
  const textCell = (text) => `<x:c t="inlineStr"><x:is>${text}</x:is></x:c>`;
  const heading = `<x:row>${['id', 'x1', 'y1', 'x2', 'y2'].map((text) => textCell(`<x:t>${text}</x:t>`)).join('')}</x:row>`;

  test('a sheet may have prefixes, runs of text, and empty cells without an address', async () => {
    const name = textCell('<x:r><x:t>a</x:t></x:r><x:r><x:t><![CDATA[<b]]></x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh>');
    const row = `<x:row>${name}<x:c/><x:c/><x:c><x:v>3</x:v></x:c><x:c><x:f>2+2</x:f><x:v>4</x:v></x:c></x:row>`;
    expect(await numbers('f.xlsx', sheetWith(`${heading}${row}</x:sheetData></x:worksheet>`))).toEqual({
      'a<b': [_, _, 3, 4],
    });
  });

  test('a sheet that is cut short is refused, not read in part', () =>
    expect(read('f.xlsx', sheetWith(heading))).rejects.toThrow('0.xml, line 1: the file ends before </x:worksheet>'));

  test('an attribute table finds the column that names the specimens', async () => {
    const table = await readTable(memorySource('t.csv', '"","site","scan"\n"1","A","B_1.ply"\n"2","B","a-2.PLY"'), [
      'a_2',
      'b_1',
    ]);
    expect(table.rows).toEqual([
      { specimen: 'b_1', cells: ['A'] },
      { specimen: 'a_2', cells: ['B'] },
    ]);
  });
});

test.each([
  ['f.dta', ' \r\n', 'f.dta: the file is empty.'],
  ['f.dta', fixtures['study.dta'].slice(0, -8), /f.dta, line 12: .*"007" has 6 of the 9/],
  ['f.dta', `${fixtures['study.dta']}1 2 3\n`, /line 14: the file goes on/],
  ['f.dta', '1 900000L 300 0 Dim=3\na\n', /line 1: the header promises/],
  ['f.dta', '1 2000000L 30 0 Dim=3\na\n', /more than the limit of 1,000,000/],
  ['f.nts', '1 1 6 0\n1 2 3 4 5 6', /--dims/],
  ['f.tps', 'LM=3\n1 2\n3 4\nID=a', /line 4: record 1 has 2 of the 3/],
  ['f.tps', 'LM=1\n1 2\n3 4\nID=a', /line 3: record 1 has more points/],
  ['f.tps', 'LM=2\n1 2\n3 4\nLM=1\n1 2\nID=short', /line 4: specimen "short" has 1 landmark/],
  ['f.tps', 'LM=1\n1 0x10', /line 2: "0x10"/],
  ['f.csv', 'id,x1,y1,x2,y2\na,1,2,3,4\nb,1,2,3', /line 3: this row has 4 cells/],
  ['f.csv', 'id,x1,y1,x2,y2,x3\na,1,2,3,4,5', /no y for landmark "3"/],
  ['f.csv', 'id,lm,x,y\na,1,1,2\na,1,3,4\nb,1,1,2', /line 3: specimen "a" has landmark "1" twice/],
  ['f.csv', 'id,x1,y1\n"a,1,2\nb,1,2', /line 2: a quotation mark/],
  ['f.pp', fixtures['points.pp'].slice(0, -20), /f.pp, line \d/],
  ['f.pp', fixtures['points.pp'].replace('y="7.5"', 'y="high"'), 'line 8: point 3 has no number for y.'],
  ['f.pp', fixtures['points.pp'].replace('bregma"', 'bregma'), 'line 7: this element is cut short or damaged.'],
  ['f.mrk.json', `{"markups":${'['.repeat(100_000)}`, /levels of nesting/],
  ['f.csv', new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), /Save it as .xlsx/],
])('bad file %#, %s, is refused with its place and cause', (name, content, message) =>
  expect(read(name, content)).rejects.toThrow(message),
);

test('picked points may have a bare ampersand, a late declaration and a Ctrl+Z', async () => {
  const { study } = await read('f.pp', `\n<?xml version="1.0"?>\n${fixtures['points.pp'].replace('&amp;', '&')}\x1a`);
  expect(study.template.landmarks.map(({ name }) => name)).toEqual(['a & b', 'bregma', 'inion']);
});

test('a file past the limit is refused before a byte is read', async () => {
  await expect(readLandmarks({ name: 'f.dta', size: 2 ** 40, read: () => expect.unreachable() })).rejects.toThrow(
    'limit',
  );
});
