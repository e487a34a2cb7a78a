import { parseHTML } from 'linkedom';
import { buffer } from 'node:stream/consumers';
import { runAnalysis } from '../../../core/features/statistics/analysis.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { hasProjectExtension } from '../../../core/project/project-names.ts';
import { gatherReport, hasSweep } from '../../../core/report/gather.ts';
import { reportPage } from '../../../core/report/page.ts';
import { UsageError } from '../../command.ts';
import { saveFile } from '../../io/output-files.ts';
import { filesText, printReport, warn } from '../../io/terminal.ts';
import { typedAlignment } from '../align/alignment-flags.ts';
import { preparationOf, prepareStudy } from '../align/prepare.ts';
import { openWithTable, type MaterialFlags } from './analyse.ts';

interface ReportFlags extends MaterialFlags {
  readonly output: string;
  readonly data: boolean;
  readonly sweep?: boolean;
}

export async function report(files: string[], given: ReportFlags): Promise<void> {
  if (!/\.html?$/i.test(given.output)) throw new UsageError(`${given.output}: the report is written as .html.`);
  const flags = { ...given, asSaved: given.asSaved ?? files.some(hasProjectExtension) };
  const opened = await openWithTable(files, flags);
  const preparation = await preparationOf(opened, flags, typedAlignment(flags), { pairs: true });
  const prepared = await prepareStudy(opened, preparation, flags);
  const base = opened.saved?.project ?? { ...emptyProject, name: stemOf(files[0]) };
  const project = { ...base, study: preparation.study, alignment: { ...base.alignment, ...prepared.set.settings } };
  const choices = { data: flags.data, sweep: flags.sweep ?? hasSweep(project) };
  const gathered = await inFile(filesText([...files, flags.table]), () =>
    gatherReport(project, prepared, choices, {
      date: Date.now(),
      run: (request) => runAnalysis(request, prepared.material),
      async read({ id }) {
        const [, entry] = opened.saved?.files.find(([file]) => file.id === id) ?? [];
        return entry && buffer(entry.chunks());
      },
    }),
  );
  warn(gathered.parts.flatMap(({ title, warnings = [] }) => warnings.map((warning) => `${title}: ${warning}`)));
  await saveFile(flags.output, reportPage(parseHTML('<html></html>').document, gathered));
  printReport(flags.json, { methods: gathered.methods, analyses: gathered.results }, [
    `Reported ${counted(gathered.results.length, 'analysis', 'analyses')} of ${counted(prepared.set.inputs.length, 'specimen')}.`,
  ]);
}
