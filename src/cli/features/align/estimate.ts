import { missingLandmarks } from '../../../core/model/configuration.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { listedLandmarks } from '../../../core/model/wording.ts';
import { withEstimates } from '../../../core/shape/missing.ts';
import { loadStudy } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { landmarkFormatFor, saveResult } from '../../io/output.ts';
import { printReport } from '../../io/terminal.ts';
import { filesText, typedPairs } from './prepare.ts';

interface Options extends InputOptions {
  readonly pairs?: string;
  readonly template?: string;
  readonly output: string;
  readonly origins?: string;
  readonly nearest?: number;
  readonly json?: boolean;
}

export async function estimate(files: string[], options: Options): Promise<void> {
  landmarkFormatFor(options.output);
  const study = await loadStudy(files, options);
  const pairs = await typedPairs(study, options);
  const specimens = inFile(filesText(files), () => withEstimates(study.specimens, { nearest: options.nearest, pairs }));
  await saveResult(options, { ...study, specimens });
  const names = specimens.map(({ name }) => name);
  const holes = study.specimens.map(missingLandmarks);
  const lines = names.flatMap((name, at) =>
    holes[at].length > 0 ? [`${name}: estimated ${listedLandmarks(holes[at])}.`] : [],
  );
  const estimated = holes.map((landmarks) => landmarks.map((landmark) => landmark + 1));
  printReport(options.json, { names, estimated }, lines.length > 0 ? lines : ['No landmark is missing.']);
}
