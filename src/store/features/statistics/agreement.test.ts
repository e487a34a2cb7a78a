import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parseHTML } from 'linkedom';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { program } from '../../../../testing/command-line.ts';
import { domeStudy, expectSameReport } from '../../../../testing/messy-study.ts';
import { pool } from '../../../../testing/threaded-pool.ts';
import { ANALYSES } from '../../../core/features/statistics/analyses/index.ts';
import { requestOf } from '../../../core/features/statistics/analysis.ts';
import { writeMesh } from '../../../core/formats/meshes/index.ts';
import { analyse, memorySource, readProject } from '../../../core/index.ts';
import { jsonText } from '../../../core/model/data-table.ts';
import { statementsOf } from '../../../core/params/statement.ts';
import { emptyProject, settingsSchema } from '../../../core/project/project.ts';
import { repeating } from '../../../core/report/part.ts';
import { addFile } from '../../document/files.ts';
import { currentProject, replaceProject } from '../../document/project.ts';
import { material } from '../align/aligned.ts';
import { currentReport } from '../explore/report.ts';
import { packProject } from '../project/project-file.ts';
import { ensureResult } from './results.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => import('../../../../testing/threaded-pool.ts'));
afterAll(() => pool.close());

const points = (...numbers) => numbers.map((number) => `p${number}`);
const FEW = { permutations: 19 };
const BLOCKS = { first: points(1, 3, 4, 9, 10), second: points(5, 6, 13, 14, 21), ...FEW };
/** A new analysis needs a row here. */
const OPTIONS = {
  pca: { components: 4 },
  ordinate: { method: 'canonical', group: 'group', components: 3 },
  neighbours: { count: 2 },
  cluster: { minimum: 2 },
  sweep: { time: 'age', steps: 2 },
  anova: { model: 'logSize + group', ...FEW },
  allometry: { group: 'group', average: 'individual', ...FEW },
  pairwise: { group: 'group', sizeCorrected: true, ...FEW },
  disparity: { group: 'group', ...FEW },
  pls: BLOCKS,
  cca: { attributes: ['age'], first: BLOCKS.first, ...FEW },
  repeatability: { individual: 'individual', ...FEW },
  asymmetry: FEW,
  classify: { group: 'group', components: 2 },
};
const requestFor = (analysis) =>
  requestOf(analysis, { ...OPTIONS[analysis.id], ...(analysis.id === 'pls' && { against: 'landmarks' }) });

test('every analysis is compared', () => expect(ANALYSES.map(({ id }) => id)).toEqual(Object.keys(OPTIONS)));

describe.each([
  { missing: 'estimate' },
  { missing: 'drop-specimens', symmetric: true, use: points(1, 2, 3, 4, 5, 6) },
  { missing: 'drop-landmarks', scale: false, orientation: 'landmarks', orientBy: points(3, 4, 5) },
])('a study with mirrored, left-out, missing and slid points, aligned with %j', (alignment) => {
  const folder = mkdtempSync(join(tmpdir(), 'morphoscope-'));
  const shell = async (line) =>
    promisify(execFile)('sh', ['-c', `morphoscope() { "$0" "${program}" "$@"; }; ${line}`, process.execPath], {
      cwd: folder,
    });
  const printed = async (line) => JSON.parse((await shell(`${line} --json`)).stdout);
  const save = async (name) =>
    writeFileSync(join(folder, name), Buffer.from(await (await packProject(currentProject(), true)).arrayBuffer()));
  const opened = (name) => readProject(memorySource(name, readFileSync(join(folder, name))));
  let report;

  beforeAll(async () => {
    const { study, meshes } = domeStudy({ mirrored: true, messy: true });
    const specimens = study.specimens.map((specimen, at) =>
      meshes[at]
        ? {
            ...specimen,
            surface: {
              kind: 'mesh',
              file: addFile(`${specimen.name}.ply`, new Blob([...writeMesh(meshes[at], 'ply')])),
            },
          }
        : specimen,
    );
    const analyses = ANALYSES.filter(({ shelf }) => shelf).map((each, at) => ({
      ...requestFor(each).options,
      kind: each.id,
      id: at + 1,
    }));
    const settings = settingsSchema.parse({
      alignment: { reflect: true, leaveOut: points(7, 8), ...alignment },
      sliding: { applied: true, iterations: 2 },
      statistics: { analyses },
    });
    replaceProject({ ...emptyProject, ...settings, study: { ...study, specimens } });
    await save('unslid.morphoscope');
    report = await currentReport({ data: true, sweep: true });
    await save('slid.morphoscope');
    for (const { name, text } of report.files) writeFileSync(join(folder, name), text);
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.concurrent.for(ANALYSES)(
    'gives the same numbers for $id in the store, on the command line and in the library',
    async (analysis, { expect }) => {
      const request = requestFor(analysis);
      const inStore = JSON.parse(
        jsonText(analysis.json(await ensureResult({ ...request, key: analysis.id }), request.options)),
      );
      const prepared = await material.ensure();
      expect(prepared.slid).toBe(true);
      // A test has its options in the project.
      const flags = analysis.shelf
        ? []
        : statementsOf(analysis.params, request.options, prepared.landmarks).flatMap((each) => each.flags);
      expect(await printed(`morphoscope ${analysis.id} slid.morphoscope --as-saved ${flags.join(' ')}`)).toEqual(
        inStore,
      );
      expect((await analyse(await opened('slid.morphoscope'), analysis.id, OPTIONS[analysis.id])).report).toEqual(
        inStore,
      );
      expectSameReport(expect, await printed(repeating(request, prepared, analysis.id).commands[0]), inStore);
    },
  );

  test('is slid again, to the same points, by a command or a program that gets it without them', async () => {
    const { report: wanted } = await analyse(await opened('slid.morphoscope'), 'pca');
    const { stdout, stderr } = await shell('morphoscope pca unslid.morphoscope --as-saved --json');
    expect(stderr).toMatch('slid first');
    expect(JSON.parse(stdout)).toEqual(wanted);
    expect((await analyse(await opened('unslid.morphoscope'), 'pca')).report).toEqual(wanted);
  });

  test('is taken as digitised without --as-saved, with a warning that names what differs', async () => {
    const { stdout, stderr } = await shell('morphoscope pca slid.morphoscope --missing drop-specimens --json');
    expect(stderr).toMatch(
      /saved with other settings.*"Use the slid points".*"Allow reflection".*"Leave out".*--as-saved/,
    );
    const { study } = await opened('slid.morphoscope');
    expect(JSON.parse(stdout)).toEqual((await analyse(study, 'pca', {}, { missing: 'drop-specimens' })).report);
  });

  test('has the same report from the command line as from the app', async () => {
    const { methods, analyses } = await printed('morphoscope report slid.morphoscope --sweep -o report.html');
    expect([methods, analyses]).toEqual([report.methods, JSON.parse(jsonText(report.results))]);
    expect(methods).toMatch('The fixed landmarks were projected onto the meshes too.');
    expect(methods).toMatch('The shape of landmarks 1,3,4,9,10 was related to that of landmarks 5,6,13,14,21');
    const { document } = parseHTML(readFileSync(join(folder, 'report.html'), 'utf8'));
    expect(document.querySelectorAll('figure > svg').length).toBe(
      report.parts.flatMap(({ figures = [] }) => figures).length,
    );
  });
});
