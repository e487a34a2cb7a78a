// Writes fixtures/morpho-sliding.json: what Morpho makes of the tests' synthetic domes under each option. Needs R.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { loadSource } from '../bench/harness.mjs';

const { domes } = await loadSource('testing/sliding-studies.ts');
const slider = (rest) => `slider3d(study, sliding, curves, surface, meshlist = meshes, mc.cores = 1, ${rest})`;
const TWO = { iterations: 2, tolerance: 0, growthCheck: false };
const two = (options, rest) => ({
  options: { ...TWO, ...options },
  call: slider(`iterations = 2, tol = 0, inc.check = FALSE, ${rest}`),
});
const relaxed = (options, rest) => ({
  relax: true,
  options,
  call: `relaxLM(study[, , last], study[, , 1], sliding, curves, surface, mesh = meshes[[last]], ${rest})`,
});

const cases = {
  'by default': { options: {}, call: slider('tol = 1e-5') },
  'to a tight tolerance': { options: { tolerance: 1e-8 }, call: slider('tol = 1e-8') },
  'for two rounds': two({}, 'bending = TRUE'),
  'with a short step': two({ step: 0.3 }, 'stepsize = 0.3'),
  'not recursively': two({ recursive: false, step: 0.3 }, 'recursive = FALSE, stepsize = 0.3'),
  'without the first fit': two({ initialFit: false }, 'initproc = FALSE'),
  'to a scaled mean': two({ scaledMean: true }, 'fullGPA = TRUE'),
  'with ignored landmarks': two({ ignore: [4, 7, 30] }, 'ignore = c(5, 8, 31)'),
  'with an estimated landmark': {
    ...two({}, 'missingList = list(numeric(0), numeric(0), numeric(0), 26)'),
    estimated: [25],
  },
  'by Procrustes distance': two({ method: 'procrustes' }, 'bending = FALSE'),
  'by Procrustes distance to its tolerance': {
    options: { method: 'procrustes', tolerance: 1e-5 },
    call: slider('bending = FALSE'),
  },
  'fitted on some landmarks': two({ method: 'procrustes', use: [0, 1, 2, 3, 4] }, 'bending = FALSE, use.lm = 1:5'),
  'with smoothed normals': { ...two({ smoothNormals: true }, 'smoothnormals = TRUE'), study: { roughness: 0.01 } },
  'against one shape': relaxed({}, 'tol = 1e-5'),
  'against one shape by Procrustes distance': {
    ...relaxed({ method: 'procrustes' }, 'bending = FALSE'),
    study: { steps: 100 },
  },
};

const rows = Object.entries(cases).map(([name, row]) => {
  const { shapes, ...study } = domes(row.study);
  const given = { ...study, shapes: shapes.map(({ coordinates }) => coordinates), call: row.call };
  const input = JSON.stringify(given, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  const expected = JSON.parse(execFileSync('Rscript', ['scripts/morpho-sliding.R'], { input, encoding: 'utf8' }));
  return JSON.stringify({ name, ...row, expected });
});
writeFileSync('fixtures/morpho-sliding.json', `[\n${rows.join(',\n')}\n]\n`);
