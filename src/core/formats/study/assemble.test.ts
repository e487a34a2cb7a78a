import { expect, test } from 'vitest';
import { assemble, fixtures, numbersOf, workbookParts, zipOf } from '../../../../testing/format-fixtures.ts';
import { likelyNames, matchNames } from './match-names.ts';

const ply = (comment = 'made by hand') => `ply\nformat ascii 1.0\ncomment ${comment}\nelement vertex 0\nend_header\n`;
const fcsv = (axes, points) =>
  `# Markups fiducial file version = 4.11\n# CoordinateSystem = ${axes}\n${Object.entries(points)
    .map(([label, point]) => `0,${point},0,0,0,1,1,1,0,${label},,\n`)
    .join('')}`;
const lps = fcsv('LPS', { tip: [1, 2, 3], eye: [4, 5, 6] });
const ras = fcsv('RAS', { eye: [-4, -5, 6], tip: [-1, -2, 3] });
const surfacesOf = ({ specimens }) => specimens.map(({ surface }) => surface?.file.id);

/** The header of a PNG of this height, which is all that opening reads. */
function png(height) {
  const bytes = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'),
    Buffer.alloc(17),
    Buffer.from('\0\0\0\0IDAT\0\0\0\0\0\0\0\0IEND\0\0\0\0', 'latin1'),
  ]);
  bytes.writeUInt32BE(50, 16);
  bytes.writeUInt32BE(height, 20);
  return new Uint8Array(bytes);
}

test('names match across case, extension, accents, suffixes and zeros, and never in doubt', () => {
  const match = (wanted, offered) => matchNames(wanted, offered).map((at) => offered[at]);
  expect(
    match(
      ['Möwe 2', 'a_lm', 'skull7', 'b.1', 'b.2'],
      ['b.2.ply', 'skull_007.stl', 'A_decimated.PLY', 'mowe-2.obj', 'b.1.ply'],
    ),
  ).toEqual(['mowe-2.obj', 'A_decimated.PLY', 'skull_007.stl', 'b.1.ply', 'b.2.ply']);
  expect(match(['1_11', 's1', 'c'], ['11_1.ply', 's10.ply', 'c_clean.ply', 'c_final.ply'])).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(match(['a_v1', 'a_v2'], ['a.ply'])).toEqual([undefined, undefined]);
  expect(likelyNames(['AMNH_12_cranium.ply', 'x.ply'], ['AMNH 1', 'AMNH 12'])).toEqual([1, undefined]);
});

test('files are merged by label, in the first one’s space, and say so', async () => {
  const { study, warnings } = await assemble({ 'a.fcsv': lps, 'b.fcsv': ras });
  expect(numbersOf(study)).toEqual({ a: [1, 2, 3, 4, 5, 6], b: [1, 2, 3, 4, 5, 6] });
  expect(warnings.join()).toMatch(/matched by label.*from RAS to LPS/);
});

test('labels that differ between files keep their order', async () => {
  const { study } = await assemble({ 'a.fcsv': lps, 'b.fcsv': fcsv('LPS', { 'b-2': [7, 8, 9], 'b-1': [1, 1, 1] }) });
  expect(numbersOf(study).b).toEqual([7, 8, 9, 1, 1, 1]);
});

test('a mesh that states its space decides for its landmarks, whichever is opened first', async () => {
  const files = { 'points.fcsv': ras, 'scan.ply': ply('SPACE=LPS') };
  const [landmarks, mesh] = Object.entries(files).map(([name, text]) => ({ [name]: text }));
  const orders = [
    await assemble(files),
    await assemble(mesh, (await assemble(landmarks)).study),
    await assemble(landmarks, (await assemble(mesh)).study),
  ];
  for (const { study } of orders)
    expect([Object.values(numbersOf(study)), surfacesOf(study), study.space]).toEqual([
      [[4, 5, 6, 1, 2, 3]],
      ['scan.ply'],
      { axes: 'LPS' },
    ]);
});

test('a folder is a study: meshes, textures, attributes and sliders join it, and the rest is listed', async () => {
  const { study, skipped, unpaired, failures } = await assemble({
    'study.dta': fixtures['study.dta'],
    'meshes/möwe_2_clean.PLY': ply('TextureFile my skin.png'),
    'meshes/my skin.png': png(4),
    'meshes/7.obj': 'mtllib 7.mtl\nv 0 0 0\n',
    'meshes/7.mtl': 'newmtl a\nmap_Kd -s 1 1 1 my skin.png\n',
    'meshes/other.ply': ply(),
    'sites.csv': 'specimen,x,y\n007,500,600\nMöwe 2,700,800\n',
    'curveslide.csv': 'before,slide,after\n1,2,3\n',
    'README.txt': 'Skulls from the museum, scanned twice.\nAsk before use.\n',
    'paper.pdf': '%PDF\0',
  });
  expect(surfacesOf(study)).toEqual(['meshes/möwe_2_clean.PLY', 'meshes/7.obj']);
  expect(study.specimens.map(({ surface }) => surface.companions.map(({ name }) => name))).toEqual([
    ['my skin.png'],
    ['7.mtl', 'my skin.png'],
  ]);
  expect([study.table.rows[0], study.template.curves[0].landmarks]).toEqual([
    { specimen: '007', cells: ['500', '600'] },
    [0, 1, 2],
  ]);
  expect([skipped.map(({ place }) => place.file).sort(), unpaired.map(({ path }) => path), failures]).toEqual([
    ['README.txt', 'paper.pdf'],
    ['meshes/other.ply'],
    [],
  ]);
});

test('a folder for each specimen names it and pairs its mesh', async () => {
  const { study } = await assemble({ 'a/lm.fcsv': lps, 'b/lm.fcsv': lps, 'b/skull.ply': ply(), 'a/skull.ply': ply() });
  expect([Object.keys(numbersOf(study)), surfacesOf(study)]).toEqual([
    ['a', 'b'],
    ['a/skull.ply', 'b/skull.ply'],
  ]);
});

test('a specimen and a mesh that are merely left over are not paired', async () => {
  const { study, unpaired } = await assemble({ 'f/a.fcsv': lps, 'f/b.fcsv': lps, 'f/a.ply': ply(), 'f/z.ply': ply() });
  expect([surfacesOf(study), unpaired.length]).toEqual([['f/a.ply', undefined], 1]);
});

test('pictures of one name go to the records in their own folder, replicates included', async () => {
  const tps = 'LM=1\n1 2\nIMAGE=1.png\nLM=1\n1 3\nIMAGE=1.png\n';
  const { study } = await assemble({ 'a/f.tps': tps, 'b/f.tps': tps, 'b/1.png': png(9), 'a/1.png': png(9) });
  expect(surfacesOf(study)).toEqual(['a/1.png', 'a/1.png', 'b/1.png', 'b/1.png']);
});

test('a row of attributes never goes to a specimen with another ending', async () => {
  const { study, warnings } = await assemble({
    'a_v1.fcsv': lps,
    '007.fcsv': lps,
    't.csv': 'id,site_x,site_y\na_v2,A,B\n7,C,D',
  });
  expect(study.table.rows.map(({ specimen }) => specimen)).toEqual(['a_v2', '007']);
  expect(warnings.join()).toContain('no row for 1 specimen: "a_v1"');
});

test('bad files among fifty are listed, and stop no other', async () => {
  const good = Object.fromEntries(Array.from({ length: 48 }, (_, at) => [`s${at}.fcsv`, lps]));
  const { study, failures } = await assemble({
    'a.fcsv': fcsv('LPS', { tip: [1, 2, 3] }),
    'b.fcsv': lps.replace('4,5', 'four,5'),
    ...good,
  });
  expect(study.specimens).toHaveLength(48);
  expect(failures.map(({ place }) => place)).toEqual([{ file: 'b.fcsv', line: 4 }, { file: 'a.fcsv' }]);
});

test('opening files again changes nothing, and other numbers under a known name overwrite nothing', async () => {
  const files = { 'a.fcsv': ras, 'a.ply': ply('SPACE=LPS') };
  const { study } = await assemble(files);
  expect((await assemble(files, study)).study).toBe(study);
  expect(numbersOf((await assemble({ 'a.fcsv': lps.replace('1,2,3', '9,9,9') }, study)).study)).toEqual({
    a: [4, 5, 6, 1, 2, 3],
    a_2: [4, 5, 6, 9, 9, 9],
  });
});

test('photos pair by IMAGE or by name, and their heights bring y to one direction', async () => {
  const { study } = await assemble({
    'a.tps': 'LM=3\n15.5 78\n40 80\n30 25\nIMAGE=C:\\wings\\W1.PNG\nID=left',
    'w1.png': png(100),
    'face.tem': fixtures['face.tem'],
    'face.png': png(100),
  });
  expect(surfacesOf(study)).toEqual(['w1.png', 'face.png']);
  expect(numbersOf(study).face).toEqual(numbersOf(study).left);
});

test('sheets of one specimen each make a study', async () => {
  const sheet = (x) => [
    ['x', 'y'],
    [x, 2],
    [3, 4],
  ];
  const { study } = await assemble({
    'f.xlsx': zipOf(
      workbookParts({
        'a.left': sheet(1),
        'a.right': sheet(5),
        Sites: [
          ['id', 'site'],
          ['a.right', 'B'],
        ],
      }),
    ),
  });
  expect([numbersOf(study), study.table.rows]).toEqual([
    { 'a.left': [1, 2, 3, 4], 'a.right': [5, 2, 3, 4] },
    [{ specimen: 'a.right', cells: ['B'] }],
  ]);
});

test('slider rows chain in any order and direction', async () => {
  const wide = `id,${[1, 2, 3, 4, 5, 6, 7, 8].map((at) => `x${at},y${at}`)}\na,${Array(16).fill(1)}`;
  const { study } = await assemble({ 'a.csv': wide, 'sliders.csv': '2,3,4\n6,7,8\n5,4,3\n1,2,3\n7,8,6\n8,6,7' });
  expect(study.template.curves.map(({ landmarks }) => landmarks)).toEqual([
    [0, 1, 2, 3, 4],
    [6, 7, 5, 6],
  ]);
});

test('units are converted however they are spelt, and one without a factor is never taken for another', async () => {
  const markup = (coordinateUnits) => ({ type: 'Fiducial', coordinateUnits, controlPoints: [{ position: [1, 2, 3] }] });
  const file = (...units) => JSON.stringify({ markups: units.map(markup) });
  const open = (await assemble({ 'a.mrk.json': file('um') })).study;
  const byRuler = { ...open, space: { ...open.space, unit: 'µm' } };
  const { study } = await assemble({ 'b.mrk.json': file('mm'), 'c.mrk.json': file('in') }, byRuler);
  expect(study.specimens.map(({ coordinates }) => coordinates[0])).toEqual([1, 1000, 25_400]);
  const { failures } = await assemble({ 'd.mrk.json': file('mm', 'furlong') });
  expect(failures[0].reason).toContain('in mm and in furlong');
});
