import { parseLandmarkList, parsePairList } from '../../../core/model/landmark-list.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { hasMesh, type Study } from '../../../core/model/study.ts';
import { emptyTable } from '../../../core/model/table.ts';
import { semilandmarksOf, type SlideOptions } from '../../../core/sliding/plan.ts';
import { describeEnding, relaxWith, slideWith } from '../../../core/sliding/rounds.ts';
import { nodePool } from '../../../workers/node-pool.ts';
import { withWorkerCrew } from '../../../workers/sliding/worker-crew.ts';
import { UsageError } from '../../command.ts';
import { loadStudy, withSurfacesFrom } from '../../input.ts';
import { landmarkFormatFor, saveStudy } from '../../output.ts';
import { loadTemplate } from '../../template.ts';
import { printReport, say, warn } from '../../terminal.ts';
import { inFile, meshesOf, onlySpecimen, type CommonFlags } from './inputs.ts';

interface Flags extends CommonFlags, Omit<SlideOptions, 'curves' | 'surface' | 'pairs' | 'ignore' | 'use'> {
  /** Given to `relax`, and not to `slide`. */
  readonly to?: string;
  readonly curve?: string[];
  readonly surface?: string;
  readonly pairs?: string;
  readonly ignore?: string;
  readonly use?: string;
  readonly symmetric?: boolean;
  readonly template?: string;
  readonly meshes?: string;
  readonly meshMemory?: number;
  readonly mean?: string;
}

async function optionsOf(flags: Flags, study: Study): Promise<SlideOptions> {
  const count = study.template.landmarks.length;
  const list = (text?: string) => (text === undefined ? undefined : parseLandmarkList(text, count));
  const template = flags.template === undefined ? study.template : await loadTemplate(flags.template, count);
  // What the landmark files themselves say of curves counts only if the command line says nothing.
  const isStated = flags.template === undefined && (flags.curve ?? flags.surface) !== undefined;
  const known = isStated ? { curves: [], surface: [] } : semilandmarksOf(template);
  if (!flags.curve && !flags.surface && known.curves.length + known.surface.length === 0)
    throw new UsageError('say what slides, with --curve, --surface or a --template that has semilandmarks.');
  if (flags.symmetric && flags.pairs === undefined && template.pairs.length === 0)
    throw new UsageError('--symmetric needs --pairs, or a --template that has pairs.');
  return {
    ...flags,
    iterations: flags.iterations || undefined,
    curves: flags.curve?.map((text) => parseLandmarkList(text, count)) ?? known.curves,
    surface: list(flags.surface) ?? known.surface,
    pairs: flags.pairs === undefined ? (flags.symmetric ? template.pairs : []) : parsePairList(flags.pairs, count),
    ignore: list(flags.ignore),
    use: list(flags.use),
  };
}

/** Both `slide` and `relax`. */
export async function slide(files: string[], flags: Flags): Promise<void> {
  for (const path of [flags.output, flags.mean]) if (path !== undefined) landmarkFormatFor(path);
  if (flags.use !== undefined && flags.method !== 'procrustes')
    throw new UsageError('--use goes with --method procrustes.');
  const file = files.join(', ');
  let study = await loadStudy(files, flags);
  const options = await optionsOf(flags, study).catch(inFile(file));
  const target =
    flags.to === undefined
      ? undefined
      : onlySpecimen(await loadStudy(flags.to, { dims: study.dims }), flags.to, '--to');
  if (flags.meshes !== undefined) {
    if (study.dims === 2) throw new DataError('these landmarks are in 2D, and so cannot slide on meshes.', { file });
    study = await withSurfacesFrom(study, flags.meshes);
  }
  const { specimens, template } = study;
  const projecting = flags.meshes !== undefined || specimens.some(hasMesh);
  const crewOptions = {
    specimens: specimens.length,
    landmarks: template.landmarks.length,
    meshes: projecting ? meshesOf(study, flags.meshes ?? file) : undefined,
    budget: flags.meshMemory === undefined ? undefined : flags.meshMemory * 2 ** 20,
  };
  const onEnergy = (energies: number[]) =>
    say(
      `${energies.length > 1 ? `round ${energies.length - 1}` : 'before'}: bending energy ${energies[energies.length - 1].toPrecision(6)}`,
    );
  const sliding = await withWorkerCrew(nodePool(flags.workers), crewOptions, (crew) =>
    target
      ? relaxWith(crew, specimens, target, { ...options, onEnergy })
      : slideWith(crew, specimens, { ...options, onEnergy }),
  ).catch(inFile(file));

  const { slid, iterations, converged, bendingEnergy, ending, change, projected } = sliding;
  warn(sliding.warnings);
  await saveStudy(flags.output, {
    ...study,
    specimens: specimens.map((each, at) => ({ ...each, coordinates: slid[at].coordinates })),
  });
  if (flags.mean !== undefined)
    await saveStudy(flags.mean, { ...study, specimens: [{ ...sliding.target, name: 'mean' }], table: emptyTable });
  printReport(flags.json, { iterations, converged, bendingEnergy, ending, change, projected }, [
    describeEnding(sliding),
  ]);
}
