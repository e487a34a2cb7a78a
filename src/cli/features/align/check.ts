import { findMistakes } from '../../../core/features/align/mistakes/find-mistakes.ts';
import { findingTable, rankingOf } from '../../../core/features/align/mistakes/finding.ts';
import { withRepairs } from '../../../core/features/align/mistakes/repair.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { parseLandmarkList } from '../../../core/model/landmark-list.ts';
import type { Study } from '../../../core/model/study.ts';
import type { Curve } from '../../../core/model/template.ts';
import { counted, namesOf } from '../../../core/model/wording.ts';
import { loadStudy, loadTemplate } from '../../io/input.ts';
import type { ResultFlags } from '../../io/input-options.ts';
import { landmarkFormatFor, saveCsv, saveStudy } from '../../io/output.ts';
import { filesText, printReport, warn } from '../../io/terminal.ts';

interface Options extends Partial<ResultFlags> {
  readonly curve?: readonly string[];
  readonly template?: string;
  readonly repaired?: string;
}

const MOST_RANKED = 5;

async function curvesFor({ template }: Study, options: Options): Promise<readonly Curve[]> {
  const count = template.landmarks.length;
  if (options.curve)
    return options.curve.map((list, at) => ({ name: `${at + 1}`, landmarks: parseLandmarkList(list, count) }));
  return (options.template ? await loadTemplate(options.template, count) : template).curves;
}

export async function check(files: string[], options: Options): Promise<void> {
  if (options.repaired) landmarkFormatFor(options.repaired);
  const study = await loadStudy(files, options);
  const curves = await curvesFor(study, options);
  const report = inFile(filesText(files), () => findMistakes(study.specimens, { curves }));
  const { findings, distanceToMean } = report;
  const names = namesOf(study.specimens);
  warn(report.warnings);
  if (options.output) await saveCsv(options.output, findingTable(report, names));
  if (options.repaired) {
    const findingsIn = (at: number) => findings.filter(({ specimen }) => specimen === at);
    const specimens = study.specimens.map((specimen, at) =>
      withRepairs(specimen, findingsIn(at), study.template.curves),
    );
    await saveStudy(options.repaired, { ...study, specimens: specimens.filter(({ excluded }) => !excluded) });
  }

  const listedFindings = findings.map(({ specimen, kind, landmarks, message }) => ({
    name: names[specimen],
    kind,
    landmarks: landmarks.map((landmark) => landmark + 1),
    message,
  }));
  printReport(options.json, { names, distanceToMean, findings: listedFindings }, [
    'Farthest from the mean:',
    ...rankingOf(report)
      .slice(0, MOST_RANKED)
      .map((at) => `  ${distanceToMean[at].toFixed(4)}  ${names[at]}`),
    `${counted(findings.length, 'likely mistake')} in ${counted(names.length, 'specimen')}${findings.length > 0 ? ':' : '.'}`,
    ...listedFindings.map(({ name, message }) => `  ${name}: ${message}`),
  ]);
}
