import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { fixture } from '../../../released/holds.mjs';
import { program, scratchFolder } from '../../../testing/command-line.ts';

/** A folder of small studies, and the command line inside it. */
function workplace() {
  const at = scratchFolder();
  fs.cpSync(fixture('inputs'), at(), { recursive: true });
  const shell = (script) => spawnSync('sh', ['-c', script, process.execPath, program], { cwd: at(), encoding: 'utf8' });
  return {
    at,
    shell,
    run: (line) => shell(`"$0" "$1" ${line}`),
    start: (line) => spawn(process.execPath, [program, ...line.split(' ')], { cwd: at() }),
    text: (name) => fs.readFileSync(at(name), 'utf8'),
    ending: (end) => fs.readdirSync(at(), { recursive: true }).filter((name) => name.endsWith(end)),
  };
}

const refusal = (pattern) => ({ status: 1, stderr: expect.stringMatching(new RegExp(`^error: .*${pattern}.*\n$`)) });

test.for([
  ['few.tps', 'align few.tps -o few.tps'],
  ['few.tps', 'align ./meshes/../few.tps -o out.dta --mean few.tps'],
  ['few.tps', 'align link.tps -o few.tps'],
  ['few.tps', 'align few.tps -o link.tps'],
  ['photos/a.tps', 'convert photos -o photos/a.tps'],
  ['table.csv', 'pca flat.tps --table table.csv -o table.csv'],
  ['flat.template.json', 'estimate first.tps --template flat.template.json -o flat.template.json'],
  ['one.tps', 'fit few.tps --to one.tps -o one.tps'],
  ['meshes/solid_1.ply', 'warp meshes/solid_1.ply --from first.tps --to second.tps -o meshes/solid_1.ply'],
])('the input %s is kept as .bak by %s', ([name, line]) => {
  const { at, run, text, ending } = workplace();
  fs.symlinkSync('few.tps', at('link.tps'));
  const landmarks = Array.from({ length: 12 }, (_, at) => ({ name: `${at}` }));
  fs.writeFileSync(at('flat.template.json'), JSON.stringify({ format: 'morphoscope-template', version: 1, landmarks }));
  const before = text(name);
  expect(run(line)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(`warning: .*also an input.*${name}.bak`),
  });
  expect(ending('.bak')).toEqual([`${name}.bak`]);
  expect(text(`${name}.bak`)).toBe(before);
  expect(text(name)).not.toBe(before);
  expect(fs.lstatSync(at('link.tps')).isSymbolicLink()).toBe(true);
});

test('an earlier backup is kept too, and backups in a folder are read only when named', () => {
  const { run, text } = workplace();
  const original = text('photos/a.tps');
  run('fit photos/a.tps --to photos/b.tps -o photos/a.tps');
  const fitted = text('photos/a.tps');
  run('fit photos/a.tps --to photos/c.tps -o photos/a.tps');
  expect([text('photos/a.tps.bak'), text('photos/a.tps.2.bak')]).toEqual([original, fitted]);
  expect(JSON.parse(run('info photos --json').stdout).names).toEqual(['a', 'b', 'c']);
  expect(JSON.parse(run('info photos/a.tps.bak --json').stdout).names).toEqual(['a']);
});

test('a file that is no input is replaced without a backup, and stays as private as it was', () => {
  const { at, run, ending } = workplace();
  fs.chmodSync(at('two.tps'), 0o600);
  expect(run('convert one.tps -o two.tps')).toMatchObject({ status: 0, stderr: '' });
  expect(ending('.bak')).toEqual([]);
  expect(fs.statSync(at('two.tps')).mode & 0o777).toBe(0o600);
});

test('a link to a file that is yet to be made is followed', () => {
  const { at, run, text } = workplace();
  fs.symlinkSync('photos/new.tps', at('link.tps'));
  run('convert one.tps -o link.tps');
  expect(text('photos/new.tps')).toContain('ID=one');
});

// The input is absent, so a message about the output shows that it was checked first.
test.for([
  ['align absent.tps -o one.tps', 'one.tps: this is read-only'],
  ['align absent.tps -o thin/out.dta', 'the folder .*thin is read-only'],
  ['align absent.tps -o one.tps/out.dta', 'not a folder'],
  ['align absent.tps -o nowhere/out.dta', 'there is no folder nowhere'],
  [`align absent.tps -o ${'x'.repeat(300)}.dta`, 'name too long'],
  ['pca absent.tps -o meshes', 'this is a folder'],
  ['pca absent.tps -o results/', 'this is a folder'],
  ['prepare absent.png --steps steps.json -o thin/new/deeper', 'the folder thin is read-only'],
  ['prepare absent.png --steps steps.json -o two.tps', 'this is a file'],
  ...[
    ...['mean', 'asymmetric', 'sizes', 'aligned-meshes'].map((flag) => `align -o out.dta --${flag}`),
    'check --repaired',
    'slide -o out.dta --mean',
    'sweep --time age --means',
    'pairwise --group group --means',
    'allometry --corrected',
    'average-replicates --individual individual -o out.tps --table-out',
  ].map((start) => [`${start} nowhere/out.zip absent.tps`, 'there is no folder nowhere']),
])('%s is refused before any work', ([line, pattern]) => {
  const { at, run, ending } = workplace();
  fs.chmodSync(at('one.tps'), 0o444);
  fs.chmodSync(at('thin'), 0o555);
  const outcome = run(line);
  fs.chmodSync(at('thin'), 0o755);
  expect(outcome).toMatchObject(refusal(pattern));
  expect(ending('.part')).toEqual([]);
});

test('a read-only file is not replaced where no option names it', () => {
  const { at, run, text } = workplace();
  fs.writeFileSync(at('out.tps'), 'mine', { mode: 0o444 });
  expect(run('average photos -o out.png')).toMatchObject(refusal('out.tps: this is read-only'));
  expect(text('out.tps')).toBe('mine');
});

test('two outputs may not be one file under two names', () => {
  const { status, stderr } = workplace().run('slide solid.tps --surface 19:22 -o out.dta --mean meshes/../out.dta');
  expect([status, stderr]).toEqual([2, expect.stringContaining('two outputs')]);
});

test.for(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s during a write leaves the old file, and no draft', async (signal) => {
  const { at, start, text, ending } = workplace();
  const cloud = 'ply\nformat binary_little_endian 1.0\nelement vertex 2000000\n';
  const header = `${cloud}property float x\nproperty float y\nproperty float z\nend_header\n`;
  fs.writeFileSync(at('large.ply'), Buffer.concat([Buffer.from(header), Buffer.alloc(24e6, 0x41)]));
  fs.writeFileSync(at('out.obj'), 'old');
  const child = start('convert large.ply -o out.obj');
  const isWriting = (name) => name.endsWith('.part') && fs.statSync(at(name), { throwIfNoEntry: false })?.size > 1;
  const watcher = fs.watch(at(), (_, name) => isWriting(name) && !child.killed && child.kill(signal));
  const [, endedBy] = await once(child, 'exit');
  watcher.close();
  expect([endedBy, ending('.part'), text('out.obj')]).toEqual([signal, [], 'old']);
});

test.for(['stdout', 'stderr'])('the work goes on when %s is closed', async (stream) => {
  const { start, text } = workplace();
  const child = start('slide solid.tps --surface 19:22 -o out.tps');
  child[stream].destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(text('out.tps')).toContain('ID=solid_4');
});

test('a disk that fills gives one message, and costs no file', () => {
  const { shell, text, ending } = workplace();
  const before = text('flat.tps');
  const limited = (line) => shell(`ulimit -f 1; "$0" "$1" ${line}`);
  expect(limited('align flat.tps -o flat.tps')).toMatchObject(refusal('flat.tps: the file is larger'));
  expect(limited('convert solid.tps -o out.pp')).toMatchObject(refusal('out: the file is larger'));
  expect(limited('pca flat.tps --json > report.json')).toMatchObject(refusal('standard output: the file is larger'));
  expect([text('flat.tps'), ending('.part'), ending('.bak'), ending('.pp')]).toEqual([before, [], [], []]);
});

test.runIf(fs.existsSync('/dev/full'))('a full disk fails a report, but not progress', () => {
  const { run } = workplace();
  for (const line of ['info few.tps', '--help'])
    expect(run(`${line} > /dev/full`)).toMatchObject(refusal('standard output: the disk is full'));
  expect(run('slide solid.tps --surface 19:22 -o out.tps 2> /dev/full').status).toBe(0);
});
