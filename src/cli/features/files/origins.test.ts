import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { indicesUpTo, selectLandmarks, withPoints } from '../../../core/model/configuration.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import { loadStudy } from '../../io/input.ts';
import { saveStudy } from '../../io/output.ts';

const HEADER = 'specimen,landmark,origin,reviewed,doubt,name';
const rowsOf = (path) => readFileSync(path, 'utf8').trim().split('\n');
const originsOf = (path, name) => rowsOf(path).flatMap((row) => (row.startsWith(`${name},`) ? row.split(',')[2] : []));

test('origins pass from estimate to patch, slide and align, each time through the table in the folder', async () => {
  const at = scratchFolder();
  const size = '--specimens 4 --surface 20 --curve 4 --triangles 3000'.split(' ');
  const scheme = `${execFileSync(process.execPath, ['testing/make-study.mjs', at(), ...size])}`.trim().split(' ');
  const truth = await loadStudy(at('truth.dta'));
  const fixed = truth.specimens.map((specimen) => selectLandmarks(specimen, indicesUpTo(12)));
  await saveStudy(at('atlas.dta'), { ...truth, specimens: [truth.specimens[0]] });
  const specimens = fixed.with(1, withPoints(fixed[1], [[2, null]]));
  await saveStudy(at('fixed.dta'), { ...truth, template: plainTemplate(12), specimens });
  function run(command, input, ...flags) {
    mkdirSync(at(command));
    const table = at(`${command}/origins.csv`);
    const { status, stderr } = morphoscope(
      command,
      at(input),
      ...flags,
      '-o',
      at(`${command}/out.dta`),
      '--origins',
      table,
    );
    expect(status, stderr).toBe(0);
    return originsOf(table, 's0002');
  }
  const landmarks = Array(12).fill('hand').with(2, 'estimated');
  const rest = (origin) => Array(truth.template.landmarks.length - 12).fill(origin);
  const meshes = ['--meshes', at('meshes')];
  const atlas = ['--atlas', at('atlas.dta'), '--atlas-mesh', at('meshes/s0001.ply')];
  expect(run('estimate', 'fixed.dta')).toEqual(landmarks);
  expect(run('patch', 'estimate', ...atlas, ...meshes)).toEqual([...landmarks, ...rest('carried')]);
  expect(run('slide', 'patch', ...scheme, ...meshes)).toEqual([...landmarks, ...rest('slid')]);
  expect(rowsOf(at('slide/origins.csv'))).toContain('s0002,13,slid,FALSE,,13');
  expect(run('align', 'slide', '--leave-out', '1')).toEqual([...landmarks.slice(1), ...rest('slid')]);
});

function folderWith(...rows) {
  const at = scratchFolder();
  mkdirSync(at('in'));
  writeFileSync(at('in/study.tps'), 'LM=3\n0 0\n1 0\n0 1\nID=a b\nLM=3\n0 0\n2 0\nNA NA\nID==c\n');
  writeFileSync(at('in/origins.csv'), [HEADER, ...rows].join('\n'));
  return at;
}

test('a table is written back as it was read, and gives no attribute', async () => {
  const rows = [
    'a b,1,hand,TRUE,,1',
    'a b,2,carried,FALSE,"far, ""very""",2',
    'a b,3,automatic,TRUE,,3',
    "'=c,1,suggested,FALSE,,1",
    "'=c,2,estimated,FALSE,,2",
    "'=c,3,missing,NA,,3",
  ];
  const at = folderWith(...rows);
  morphoscope('convert', at('in'), '-o', at('out.csv'), '--origins', at('again.csv'));
  expect(rowsOf(at('again.csv'))).toEqual([HEADER, ...rows]);
  expect((await loadStudy(at('in'))).table.columns).toEqual([]);
  for (const flags of [[], ['--format', 'csv']])
    expect(morphoscope('info', at('again.csv'), ...flags).stderr).toContain('again.csv: this is a table of origins');
  const asTable = morphoscope('anova', at('out.csv'), '--table', at('again.csv'), '--model', 'origin');
  expect(asTable.stderr).toContain('this is a table of origins');
});

test.each([
  ['a b,4,hand,TRUE,', 'origins.csv: it has the origins of 4 landmarks, but the study has 3'],
  ['a b,tip,hand,TRUE,', 'line 3: "tip" is not the number of a landmark'],
  ['a b,2,guessed,TRUE,', 'line 3: "guessed" is no origin'],
  ['a b,2,carried,maybe,', 'line 3: "reviewed" takes TRUE or FALSE'],
  ['a b,3,slid,TRUE,', 'line 3: landmark 3 of "a b" has a row already'],
])('the row %s is refused', (row, message) => {
  const at = folderWith('a b,3,carried,FALSE,,', `${row},`);
  expect(morphoscope('info', at('in'))).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('specimens that the table lacks are named', () => {
  const at = folderWith('a b,3,carried,FALSE,,');
  expect(morphoscope('info', at('in')).stderr).toContain('it has no origins for 1 specimen: "=c"');
});
