import { carried, conversionBetween } from '../../../core/features/align/carrying.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { matchNames } from '../../../core/formats/study/match-names.ts';
import { chained, rowsOf, transformMesh, type Transform } from '../../../core/geometry/transform.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import type { Space, Specimen, Study } from '../../../core/model/study.ts';
import { counted, listed, listedNames } from '../../../core/model/wording.ts';
import { fit, type FitOptions } from '../../../core/shape/fit.ts';
import { UsageError } from '../../command.ts';
import { loadInput, loadStudy } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { landmarkFormatFor, saveMesh, saveStudy } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';

interface Options extends InputOptions, FitOptions {
  readonly to: string;
  readonly output: string;
  readonly apply?: string;
  readonly json?: boolean;
}

/** For each name, which of the specimens of `file` goes with it: its only one, or else the one of that name. */
function counterpartsIn(specimens: readonly Specimen[], file: string, names: readonly string[]): number[] {
  if (specimens.length === 1) return names.map(() => 0);
  const matches = matchNames(
    names,
    specimens.map(({ name }) => name),
  );
  const lacking = names.filter((_, at) => matches[at] === undefined);
  if (lacking.length > 0)
    throw new DataError(
      `it holds ${counted(specimens.length, 'specimen')}, so they are matched by name, but none is called ${listedNames(lacking, 3)}.`,
      { file },
    );
  return matches.filter((match) => match !== undefined);
}

/** Moves the file of `--apply` as the landmarks of `study` moved. */
async function apply(
  path: string,
  file: string,
  study: Study,
  transforms: readonly Transform[],
  space: Space,
  options: Options,
) {
  const input = await loadInput(path, { dims: study.dims, textured: true });
  const own = input.kind === 'mesh' ? { axes: input.mesh.axes } : input.study.space;
  const { transform: into, notes } = conversionBetween(own, study.space, study.dims);
  if (notes.length > 0) warn([`${path} was first converted ${listed(notes)}, as ${file} is.`]);
  const dims = input.kind === 'mesh' ? 3 : input.study.dims;
  if (dims !== study.dims) throw new DataError(`it is in ${dims}D, but the fit is in ${study.dims}D.`, { file: path });

  const names = input.kind === 'mesh' ? [stemOf(path)] : input.study.specimens.map(({ name }) => name);
  const moves = counterpartsIn(study.specimens, file, names).map((at) => chained(into, transforms[at]));
  if (input.kind === 'mesh')
    return saveMesh(options.output, { ...transformMesh(moves[0], input.mesh), axes: space.axes });
  const specimens = input.study.specimens.map((specimen, at) => carried(moves[at], specimen));
  return saveStudy(options.output, { ...input.study, specimens, space });
}

export async function fitFile(file: string, options: Options): Promise<void> {
  if (options.weightedCentre && !options.weights) throw new UsageError('--weighted-centre needs --weights.');
  if (!options.apply) landmarkFormatFor(options.output);
  const study = await loadStudy(file, options);
  const target = await loadStudy(options.to, { dims: study.dims });
  const targets = counterpartsIn(
    target.specimens,
    options.to,
    study.specimens.map(({ name }) => name),
  );
  const transforms = inFile(file, () =>
    study.specimens.map((specimen, at) => fit(specimen, target.specimens[targets[at]], options).transform),
  );
  // The result lies in the target's space, but has its unit only if it was scaled to it.
  const space = { ...target.space, unit: options.scale ? target.space.unit : study.space.unit };
  if (!options.scale && study.space.unit && target.space.unit && study.space.unit !== target.space.unit)
    warn([`${file} is in ${study.space.unit} and ${options.to} in ${target.space.unit}, and size was kept.`]);
  if (!options.reflect && study.space.yAxis && target.space.yAxis && study.space.yAxis !== target.space.yAxis)
    warn([
      `y runs ${study.space.yAxis} in ${file} and ${target.space.yAxis} in ${options.to}: they may need --reflect.`,
    ]);
  if (options.apply) await apply(options.apply, file, study, transforms, space, options);
  else
    await saveStudy(options.output, {
      ...study,
      space,
      specimens: study.specimens.map((each, at) => carried(transforms[at], each)),
    });
  printReport(options.json, { names: study.specimens.map(({ name }) => name), matrices: transforms.map(rowsOf) }, [
    `Fitted ${counted(transforms.length, 'specimen')}.`,
  ]);
}
