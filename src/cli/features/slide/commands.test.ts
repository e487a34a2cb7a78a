import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { writeTemplate } from '../../../../testing/scheme-template.mjs';
import { indicesUpTo, selectLandmarks } from '../../../core/model/configuration.ts';
import { verticesOf } from '../../../core/model/mesh.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import { distanceBetween } from '../../../core/shape/fit.ts';
import { thinPlateSpline } from '../../../core/shape/spline.ts';
import { loadMesh, loadStudy } from '../../io/input.ts';
import { saveStudy } from '../../io/output.ts';

function study(size = '--specimens 5 --surface 40 --curve 4 --triangles 3000') {
  const at = scratchFolder();
  const flags = execFileSync(process.execPath, ['testing/make-study.mjs', at(), ...size.split(' ')], {
    encoding: 'utf8',
  });
  const scheme = [...flags.trim().split(' '), '--meshes', at('meshes')];
  const slide = (output, ...rest) => morphoscope('slide', at('study.dta'), ...scheme, '-o', at(output), ...rest);
  async function single(index, name) {
    const all = await loadStudy(at('truth.dta'));
    await saveStudy(at(name), { ...all, specimens: [all.specimens[index]] });
    return all.specimens[index];
  }
  return { at, scheme, slide, single, text: (name) => readFileSync(at(name), 'utf8') };
}

test('the output is the same on any number of workers, with any memory, and from a template', () => {
  const { at, slide, text } = study();
  const report = slide('one.dta', '--workers', '1', '--json').report();
  expect(report).toMatchObject({ converged: true, projected: true });
  expect(report.bendingEnergy).toHaveLength(report.iterations + 1);
  expect(slide('three.dta', '--workers', '3', '--mesh-memory', '0', '--json').report()).toEqual(report);
  morphoscope(
    'slide',
    at('study.dta'),
    '--template',
    writeTemplate(at()),
    '--meshes',
    at('meshes'),
    '-o',
    at('template.dta'),
  );
  expect([text('three.dta'), text('template.dta')]).toEqual([text('one.dta'), text('one.dta')]);
});

test('relaxing against the mean of a finished study puts a specimen where sliding did', async () => {
  const { at, scheme, slide } = study();
  slide('slid.dta', '--tolerance', '1e-9', '--mean', at('mean.dta'));
  expect(
    morphoscope(
      'relax',
      at('study.dta'),
      '--to',
      at('mean.dta'),
      ...scheme,
      '--tolerance',
      '1e-9',
      '-o',
      at('relaxed.dta'),
    ).status,
  ).toBe(0);
  const [given, slid, relaxed] = await Promise.all(
    ['study', 'slid', 'relaxed'].map(async (name) => (await loadStudy(at(`${name}.dta`))).specimens[4]),
  );
  expect(distanceBetween(relaxed, slid)).toBeLessThan(0.02 * distanceBetween(given, slid));
});

test('a missing or a wrong mesh names its specimen, and nothing is written', () => {
  const { at, slide } = study();
  renameSync(at('meshes/s0002.ply'), at('spare.ply'));
  expect(slide('out.dta')).toMatchObject({ status: 1, stderr: expect.stringMatching(/no mesh for "s0002"/) });
  renameSync(at('meshes/s0003.ply'), at('meshes/s0002.ply'));
  renameSync(at('spare.ply'), at('meshes/s0003.ply'));
  expect(slide('out.dta', '--workers', '1')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/s0002\.ply: .*"s0002" lie far/),
  });
  expect(existsSync(at('out.dta'))).toBe(false);
  expect(morphoscope('slide', at('study.dta'), '-o', at('out.dta')).status).toBe(2);
});

test('patch writes the fixed landmarks as they were, then the carried points', async () => {
  const { at, single } = study();
  await single(0, 'atlas.dta');
  const truth = await loadStudy(at('truth.dta'));
  const fixed = truth.specimens.map((specimen) => selectLandmarks(specimen, indicesUpTo(12)));
  await saveStudy(at('fixed.dta'), { ...truth, template: plainTemplate(12), specimens: fixed });
  const patch = () =>
    morphoscope(
      'patch',
      at('fixed.dta'),
      '--atlas',
      at('atlas.dta'),
      '--atlas-mesh',
      at('meshes/s0001.ply'),
      '--meshes',
      at('meshes'),
      '-o',
      at('out.dta'),
      '--json',
    );
  expect(patch().report()).toEqual({ unsure: [] });
  const { specimens } = await loadStudy(at('out.dta'));
  expect(specimens.map((specimen) => selectLandmarks(specimen, indicesUpTo(12)))).toEqual(fixed);
  expect(distanceBetween(specimens[0], truth.specimens[0])).toBeLessThan(0.5);
  rmSync(at('meshes/s0004.ply'));
  expect(patch()).toMatchObject({ status: 1, stderr: expect.stringMatching(/no mesh for "s0004"/) });
});

test('a large mesh is warped over several threads as on one, and a study is no single shape', async () => {
  const { at, single } = study('--specimens 2 --surface 1000 --triangles 220000');
  const spline = thinPlateSpline(await single(0, 'a.dta'), await single(1, 'b.dta'));
  const warp = (from) =>
    morphoscope(
      'warp',
      at('meshes/s0001.ply'),
      '--from',
      at(from),
      '--to',
      at('b.dta'),
      '-o',
      at('out.ply'),
      '--workers',
      '2',
      '--json',
    );
  expect(warp('a.dta').report()).toEqual({ bendingEnergy: spline.bendingEnergy });
  const [before, after] = [await loadMesh(at('meshes/s0001.ply')), await loadMesh(at('out.ply'))];
  expect(
    distanceBetween(verticesOf(after), { coordinates: new Float32Array(spline.warp(verticesOf(before)).coordinates) }),
  ).toBe(0);
  expect(warp('study.dta')).toMatchObject({ status: 1, stderr: expect.stringMatching(/--from takes one shape/) });
});
