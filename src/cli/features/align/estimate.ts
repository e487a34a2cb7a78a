import { alignmentParams } from '../../../core/features/align/params.ts';
import { missingLandmarks } from '../../../core/model/configuration.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { listedLandmarks } from '../../../core/model/wording.ts';
import { withEstimates } from '../../../core/shape/missing.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { landmarkFormatFor, saveResult } from '../../io/output.ts';
import { printReport } from '../../io/terminal.ts';
import { filesText, openStudy, typedPairs, warnOfSaved } from './prepare.ts';

interface Options extends InputOptions {
  readonly pairs?: string;
  readonly template?: string;
  readonly output: string;
  readonly origins?: string;
  readonly nearest?: number;
  readonly asSaved?: boolean;
  readonly json?: boolean;
}

export async function estimate(files: string[], options: Options): Promise<void> {
  landmarkFormatFor(options.output);
  const opened = await openStudy(files, options);
  const { study } = opened;
  const saved = opened.saved?.project.alignment;
  const taken = options.asSaved ? saved : undefined;
  const nearest = options.nearest ?? taken?.nearest;
  const pairs = (await typedPairs(study, options)) ?? (taken?.mirror ? study.template.pairs : undefined);
  const differing = [saved?.nearest && !nearest && 'nearest', saved?.mirror && !pairs && 'mirror'] as const;
  warnOfSaved(
    opened,
    differing.flatMap((key) => (key ? alignmentParams[key].label : [])),
  );
  const specimens = inFile(filesText(files), () => withEstimates(study.specimens, { nearest, pairs }));
  await saveResult(options, { ...study, specimens });
  const names = specimens.map(({ name }) => name);
  const holes = study.specimens.map(missingLandmarks);
  const lines = names.flatMap((name, at) =>
    holes[at].length > 0 ? [`${name}: estimated ${listedLandmarks(holes[at])}.`] : [],
  );
  const estimated = holes.map((landmarks) => landmarks.map((landmark) => landmark + 1));
  printReport(options.json, { names, estimated }, lines.length > 0 ? lines : ['No landmark is missing.']);
}
