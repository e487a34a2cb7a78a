import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { entryBytes, zipOf } from '../../../testing/format-fixtures.ts';
import { memorySource } from './byte-source.ts';
import { safeFileNames } from './names.ts';
import { joinBytes } from './text/decode.ts';
import { zipChunks, zipEntries } from './zip.ts';

async function zipped(files) {
  const chunks = [];
  for await (const chunk of zipChunks(files)) chunks.push(chunk);
  return joinBytes(chunks);
}

const entriesOf = (bytes) => zipEntries(memorySource('f.zip', bytes));

test('what is zipped comes back, here and in another library', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ content: fc.array(fc.uint8Array()), compress: fc.boolean() })),
      async (files) => {
        const bytes = await zipped(files.map((file, at) => ({ ...file, name: `dossier é/${at}.bin` })));
        const contents = files.map(({ content }) => joinBytes(content));
        expect(await Promise.all((await entriesOf(bytes)).map(entryBytes))).toEqual(contents);
        expect(Object.entries(unzipSync(bytes))).toEqual(
          contents.map((content, at) => [`dossier é/${at}.bin`, content]),
        );
      },
    ),
  ));

test('more files than a plain zip can count make a ZIP64', async () => {
  const entries = await entriesOf(
    await zipped(Array.from({ length: 65_540 }, (_, at) => ({ name: `${at}`, content: 'a', compress: false }))),
  );
  expect([entries.length, [...(await entryBytes(entries[65_539]))]]).toEqual([65_540, [97]]);
});

test('a name cannot lead out of a zip or a folder', async () => {
  const paths = ['../../a.dta', '/etc/b.dta', 'C:\\up\\..\\c.dta'];
  expect(
    (await entriesOf(zipOf(Object.fromEntries(paths.map((path) => [path, 'x']))))).map(({ name }) => name),
  ).toEqual(['a.dta', 'etc/b.dta', 'up/c.dta']);
  for (const name of Object.keys(unzipSync(await zipped(paths.map((path) => ({ name: path, content: 'x' }))))))
    expect(name).not.toMatch(/^\/|\.\.\/|[\\:]/);
  expect(safeFileNames(['..', 'a/b', 'A\\B', 'con', '', 'é'.repeat(300)])).toEqual([
    '__',
    'a_b',
    'A_B_2',
    'con_',
    '_',
    'é'.repeat(100),
  ]);
});

/** A zip of zeros whose directory states another size for each file. */
function withStatedSize(count, size) {
  const bytes = Buffer.from(
    zipOf(Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, new Uint8Array(100_000)]))),
  );
  for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1, 'latin1')) > 0;) bytes.writeUInt32LE(size, at + 24);
  return new Uint8Array(bytes);
}

test('a zip that would unpack past the limit, or past its own word, is refused', async () => {
  await expect(entriesOf(withStatedSize(5, 4e9))).rejects.toThrow('when unzipped');
  await expect(entryBytes((await entriesOf(withStatedSize(1, 10)))[0])).rejects.toThrow('f.zip/f0: it is damaged');
});

/** A zip of one file, with these bytes at a place in its directory's record. */
function withRecord(place, ...values) {
  const bytes = Buffer.from(zipOf({ 'ab.dta': 'text' }));
  bytes.set(values, bytes.indexOf('PK\x01\x02', 0, 'latin1') + place);
  return new Uint8Array(bytes);
}

test('a name that is not UTF-8 is read in the code page of DOS', async () => {
  expect((await entriesOf(withRecord(46, 0x94, 0xe1)))[0].name).toBe('öß.dta');
});

test.each([
  [withRecord(8, 1), 'f.zip/ab.dta: it is protected by a password.'],
  [withRecord(10, 14), 'f.zip/ab.dta: it is packed by an unusual method.'],
  [withRecord(16, 0, 0), 'f.zip/ab.dta: it is damaged: its size or checksum is wrong.'],
  [withRecord(0).slice(0, -30), 'f.zip: this zip is damaged or cut short.'],
])('bad zip %# is refused with its cause', (bytes, message) =>
  expect(entriesOf(bytes).then(([entry]) => entryBytes(entry))).rejects.toThrow(message),
);

test('a zip that cannot be read is not called damaged', () =>
  expect(zipEntries({ name: 'f.zip', size: 99, read: () => Promise.reject(new Error('unplugged')) })).rejects.toThrow(
    'unplugged',
  ));
