// Saving and opening a project file, at one size and at ten times that, against bare JSON of the same numbers.
import { loadSource, report, sideBySide } from './harness.mjs';

const LANDMARKS = 1000;
const core = await loadSource(
  'src/core/project/project-file.ts',
  'src/core/formats/zip.ts',
  'src/core/formats/byte-source.ts',
  'src/core/project/project.ts',
  'src/core/model/template.ts',
  'src/core/model/random.ts',
);

function projectOf(count) {
  const { normal } = core.seededRandom(1);
  const specimens = Array.from({ length: count }, (_, at) => ({
    name: `s${at}`,
    dims: 3,
    coordinates: new Float64Array(3 * LANDMARKS).map(normal),
  }));
  const study = { ...core.emptyProject.study, template: core.plainTemplate(LANDMARKS), specimens };
  return { ...core.emptyProject, study };
}

async function saveAndOpen(project) {
  const chunks = [];
  for await (const chunk of core.projectChunks(project, new Map())) chunks.push(chunk);
  await core.readProject(await core.zipEntries(core.memorySource('bench', Buffer.concat(chunks))), 'bench');
}

for (const count of [100, 1000]) {
  const project = projectOf(count);
  const { ours, json } = await sideBySide({
    ours: () => saveAndOpen(project),
    json: () => project.study.specimens.map(({ coordinates }) => JSON.parse(JSON.stringify([...coordinates]))),
  });
  report(`Save and open ${count} specimens of ${LANDMARKS} landmarks`, ours, { 'bare JSON': json });
}
