import { parseHTML } from 'linkedom';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { domeStudy } from '../../../../testing/messy-study.ts';
import { emptyLandmarks, withPlacements, withReviewed } from '../../../core/model/placement.ts';
import { emptyProject, settingsSchema } from '../../../core/project/project.ts';
import { projectChunks } from '../../../core/project/project-file.ts';

const { study } = domeStudy();

async function saved(settings, fields = {}) {
  const path = scratchFolder();
  const chunks = [];
  for await (const chunk of projectChunks(
    { ...emptyProject, ...settingsSchema.parse(settings), study, ...fields },
    new Map(),
  ))
    chunks.push(chunk);
  writeFileSync(path('a.morphoscope'), Buffer.concat(chunks));
  return { file: path('a.morphoscope'), page: path('report.html') };
}

test('names and cells stay text in the page, wherever they stand', async () => {
  const markup = '</title></style></svg>"><script>&amp;';
  const { columns, rows } = study.table;
  const table = {
    columns: columns.with(1, { name: markup }),
    rows: rows.map(({ specimen, cells }) => ({ specimen, cells: cells.with(1, cells[1] + markup) })),
  };
  const analyses = [
    { id: 1, kind: 'classify', group: markup },
    { id: 2, kind: 'allometry', group: markup, permutations: 0 },
  ];
  const { file, page } = await saved({ statistics: { analyses } }, { name: markup, study: { ...study, table } });
  expect(morphoscope('report', file, '-o', page).status).toBe(0);
  const { document } = parseHTML(readFileSync(page, 'utf8'));
  expect(document.querySelectorAll('script')).toHaveLength(0);
  expect(document.querySelector('h1').textContent).toBe(markup);
  expect([...document.querySelectorAll('svg[role=img]')].map((svg) => svg.textContent).join()).toContain(`a${markup}`);
});

test('an analysis that is refused stops the report, and names itself', async () => {
  const { file, page } = await saved({ statistics: { analyses: [{ id: 1, kind: 'anova', model: 'habitat' }] } });
  expect(morphoscope('report', file, '-o', page)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /a\.morphoscope: .*Mend or remove "Procrustes ANOVA: habitat".*no attribute "habitat"/,
    ),
  });
  expect(morphoscope('report', file, '-o', `${page}.pdf`).status).toBe(2);
});

test('of several saved tests of one kind, none is taken until one is chosen', async () => {
  const analyses = ['group', 'age'].map((model, at) => ({ id: at + 4, kind: 'anova', model, permutations: 0 }));
  const { file } = await saved({ statistics: { analyses } });
  const anova = (...flags) => morphoscope('anova', file, '--as-saved', '--json', ...flags);
  expect(anova()).toMatchObject({ status: 2, stderr: expect.stringMatching(/--saved: 1 is .*group" and 2 is .*age"/) });
  expect(anova('--saved', '2').report().terms).toMatchObject([{ name: 'age', p: null }]);
  expect(anova('--saved', '2', '--permutations', '9').report().terms[0].p).toBeGreaterThan(0);
  expect(anova('--saved', '3').status).toBe(1);
});

test('estimate follows the saved method when told to, and else says that it does not', async () => {
  const { file, page } = await saved(
    { alignment: { nearest: 2 } },
    { study: domeStudy({ messy: true, blank: false }).study },
  );
  function estimated(...flags) {
    const { stderr } = morphoscope('estimate', file, '-o', `${page}.csv`, ...flags);
    return { text: readFileSync(`${page}.csv`, 'utf8'), warns: stderr.includes('"Nearest specimens"') };
  }
  const nearest = estimated('--nearest', '2');
  expect(estimated('--as-saved')).toEqual({ text: nearest.text, warns: false });
  expect(estimated()).toEqual({ text: expect.not.stringContaining(nearest.text), warns: true });
});

test('a project at its defaults draws no warning, and one with a size-corrected morphospace does', async () => {
  expect(morphoscope('pca', (await saved({})).file).stderr).toBe('');
  const { file } = await saved({ exploration: { ordination: { sizeCorrected: true } } });
  const pca = (...flags) => morphoscope('pca', file, '--json', ...flags);
  expect(pca().stderr).toMatch('"Correct for size". Say --as-saved');
  expect(pca('--as-saved').report().variance).toEqual(
    pca('--size-corrected')
      .report()
      .variance.map((value) => expect.closeTo(value, 12)),
  );
});

test('the methods count the analysed points of each origin, and those that are not reviewed', async () => {
  const [first, ...rest] = study.specimens;
  const carried = withReviewed(withPlacements(first, [0, 1, 2, 3], { by: 'carried' }), [1]);
  const specimens = [emptyLandmarks(carried, [4]), ...rest];
  const alignment = { missing: 'estimate', leaveOut: [study.template.landmarks[0].name] };
  const { file, page } = await saved({ alignment }, { study: { ...study, specimens } });
  expect(morphoscope('report', file, '-o', page).status).toBe(0);
  const points = specimens.length * (study.template.landmarks.length - 1);
  expect(readFileSync(page, 'utf8')).toContain(
    `Of the ${points} points, ${points - 4} were placed by hand or read from a file, 3 were carried from an atlas and 1 was estimated; 3 had not been reviewed.`,
  );
});

test('a flag turns a saved switch either way', async () => {
  const { file } = await saved({ alignment: { scale: false, symmetric: true } });
  const { file: plain } = await saved({});
  const variances = (of, ...flags) => morphoscope('pca', of, '--as-saved', '--json', ...flags).report().variance;
  expect(variances(file, '--scale', '--no-symmetric')).toEqual(variances(plain));
  expect(variances(plain, '--no-scale', '--symmetric')).toEqual(variances(file));
  expect(variances(file)[0]).not.toBeCloseTo(variances(plain)[0]);
});
