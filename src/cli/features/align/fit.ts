import { carried, conversionBetween } from '../../../core/features/align/carrying.ts';
import { joinStudies } from '../../../core/features/align/joined-study.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { matchNames } from '../../../core/formats/study/match-names.ts';
import { unitsDiffer } from '../../../core/formats/study/spaces.ts';
import { chained, rowsOf, transformMesh, type Transform } from '../../../core/geometry/transform.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { parseLandmarkList } from '../../../core/model/landmark-list.ts';
import type { Space, Specimen, Study } from '../../../core/model/study.ts';
import { counted, listedNames, namesOf } from '../../../core/model/wording.ts';
import { fit, type FitOptions } from '../../../core/shape/fit.ts';
import { UsageError } from '../../command.ts';
import { loadInput, loadStudy } from '../../io/input.ts';
import type { ResultFlags } from '../../io/input-options.ts';
import { landmarkFormatFor, saveMesh, saveStudy } from '../../io/output.ts';
import { filesText, printReport, warn } from '../../io/terminal.ts';

interface FitFlags extends ResultFlags, FitOptions {
  readonly to: string;
  readonly apply?: string;
}

/** For each name, which of the specimens of `file` goes with it: its only one, or else the one of that name. */
function counterpartsIn(specimens: readonly Specimen[], file: string, names: readonly string[]): number[] {
  if (specimens.length === 1) return names.map(() => 0);
  const matches = matchNames(names, namesOf(specimens));
  const lacking = names.filter((_, at) => matches[at] === undefined);
  if (lacking.length > 0)
    throw new DataError(
      `it holds ${counted(specimens.length, 'specimen')}, so they are matched by name, but none is called ${listedNames(lacking, 3)}.`,
      { file },
    );
  return matches.filter((match) => match !== undefined);
}

/** Moves the file of `--apply` as the landmarks of `study` moved. */
async function apply(path: string, file: string, study: Study, transforms: Transform[], space: Space, output: string) {
  const input = await loadInput(path, { dims: study.dims, textured: true });
  const own = input.kind === 'mesh' ? { axes: input.mesh.axes } : input.study.space;
  const { transform: into, warnings } = conversionBetween(own, study.space, study.dims, path, file);
  warn(warnings);
  const dims = input.kind === 'mesh' ? 3 : input.study.dims;
  if (dims !== study.dims) throw new DataError(`it is in ${dims}D, but the fit is in ${study.dims}D.`, { file: path });

  const names = input.kind === 'mesh' ? [stemOf(path)] : namesOf(input.study.specimens);
  const moves = counterpartsIn(study.specimens, file, names).map((at) => chained(into, transforms[at]));
  if (input.kind === 'mesh') return saveMesh(output, { ...transformMesh(moves[0], input.mesh), axes: space.axes });
  const specimens = input.study.specimens.map((specimen, at) => carried(moves[at], specimen));
  return saveStudy(output, { ...input.study, specimens, space });
}

export async function fitFile(file: string, options: FitFlags): Promise<void> {
  if (options.weightedCentre && !options.weights) throw new UsageError('--weighted-centre needs --weights.');
  if (!options.apply) landmarkFormatFor(options.output);
  const study = await loadStudy(file, options);
  const target = await loadStudy(options.to, { dims: study.dims });
  const names = namesOf(study.specimens);
  const targets = counterpartsIn(target.specimens, options.to, names);
  const transforms = inFile(file, () =>
    study.specimens.map((specimen, at) => fit(specimen, target.specimens[targets[at]], options).transform),
  );
  // The result lies in the target's space, but has its unit only if it was scaled to it.
  const space = { ...target.space, unit: options.scale ? target.space.unit : study.space.unit };
  if (!options.scale && unitsDiffer(study.space.unit, target.space.unit))
    warn([`${file} is in ${study.space.unit} and ${options.to} in ${target.space.unit}, and size was kept.`]);
  if (!options.reflect && study.space.yAxis && target.space.yAxis && study.space.yAxis !== target.space.yAxis)
    warn([
      `y runs ${study.space.yAxis} in ${file} and ${target.space.yAxis} in ${options.to}: they may need --reflect.`,
    ]);
  if (options.apply) await apply(options.apply, file, study, transforms, space, options.output);
  else {
    const specimens = study.specimens.map((each, at) => carried(transforms[at], each));
    await saveStudy(options.output, { ...study, space, specimens });
  }
  printReport(options.json, { names, matrices: transforms.map(rowsOf) }, [
    `Fitted ${counted(names.length, 'specimen')}.`,
  ]);
}

interface JointFlags extends ResultFlags {
  readonly first: string;
  readonly second: string;
  readonly angle: number;
}

export async function articulate(firstFile: string, secondFile: string, options: JointFlags): Promise<void> {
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
    names: namesOf(study.specimens),
    firstMatrices: parts.map(({ transforms }) => rowsOf(transforms[0])),
    secondMatrices: parts.map(({ transforms }) => rowsOf(transforms[1])),
  };
  printReport(options.json, report, [`Joined ${counted(parts.length, 'specimen')} at ${options.angle}°.`]);
}
