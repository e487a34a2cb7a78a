import { joinStudies } from '../../../core/features/align/joined-study.ts';
import { rowsOf } from '../../../core/geometry/transform.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { parseLandmarkList } from '../../../core/model/landmark-list.ts';
import { counted } from '../../../core/model/wording.ts';
import { loadStudy } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { landmarkFormatFor, saveStudy } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { filesText } from './prepare.ts';

interface Options extends InputOptions {
  readonly output: string;
  readonly first: string;
  readonly second: string;
  readonly angle: number;
  readonly json?: boolean;
}

export async function articulate(firstFile: string, secondFile: string, options: Options): Promise<void> {
  landmarkFormatFor(options.output);
  const [upper, lower] = [await loadStudy(firstFile, options), await loadStudy(secondFile, options)];
  const first = inFile(firstFile, () => parseLandmarkList(options.first, upper.template.landmarks.length));
  const second = inFile(secondFile, () => parseLandmarkList(options.second, lower.template.landmarks.length));
  const { study, parts, warnings } = inFile(filesText([firstFile, secondFile]), () =>
    joinStudies(upper, lower, { first, second, angle: options.angle }),
  );
  warn(warnings);
  await saveStudy(options.output, study);
  const report = {
    names: study.specimens.map(({ name }) => name),
    firstMatrices: parts.map(({ transforms }) => rowsOf(transforms[0])),
    secondMatrices: parts.map(({ transforms }) => rowsOf(transforms[1])),
  };
  printReport(options.json, report, [`Joined ${counted(parts.length, 'specimen')} at ${options.angle}°.`]);
}
