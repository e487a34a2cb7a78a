import { entrantsTo, requireNoHoles } from '../../../core/features/align/aligned-set.ts';
import {
  alignmentParams,
  PLAIN_ALIGNMENT,
  usesPairs,
  type AlignmentOptions,
} from '../../../core/features/align/params.ts';
import { takesSlid } from '../../../core/features/slide/source.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { parsePairList } from '../../../core/model/landmark-list.ts';
import type { Study } from '../../../core/model/study.ts';
import { listedNames } from '../../../core/model/wording.ts';
import type { Values } from '../../../core/params/param.ts';
import { prepareMaterial, type Prepared, type StudySetup } from '../../../core/project/preparation.ts';
import type { Project } from '../../../core/project/project.ts';
import type { ProjectContents } from '../../../core/project/project-file.ts';
import { hasProjectExtension, PROJECT_EXTENSION } from '../../../core/project/project-names.ts';
import { UsageError } from '../../command.ts';
import { loadProject, loadStudy, loadTemplate } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { filesText, say, warn } from '../../io/terminal.ts';
import { differingLabels, settledValues } from '../../param-flags.ts';
import { NEEDS_PAIRS, type AlignmentFlags } from './alignment-flags.ts';

/** A study as its files hold it, and the project that they are, if they are one. */
export interface Opened {
  readonly files: readonly string[];
  readonly study: Study;
  readonly saved?: ProjectContents;
}

/** The pairs of `--pairs`, or else of `--template`; undefined without either. */
export async function typedPairs({ template }: Study, flags: AlignmentFlags) {
  const count = template.landmarks.length;
  if (flags.pairs !== undefined) return parsePairList(flags.pairs, count);
  return flags.template === undefined ? undefined : (await loadTemplate(flags.template, count)).pairs;
}

export async function openStudy(
  files: readonly string[],
  flags: InputOptions & { asSaved?: boolean },
): Promise<Opened> {
  const path = files.find(hasProjectExtension);
  if (flags.asSaved && !path) throw new UsageError(`--as-saved goes with a ${PROJECT_EXTENSION} file.`);
  const study = await loadStudy(files, flags);
  const saved = path === undefined ? undefined : await loadProject(path);
  if (saved && flags.asSaved) warn(saved.warnings);
  return { files, study, saved };
}

export function warnOfSaved({ files }: Opened, labels: readonly string[]): void {
  if (labels.length > 0)
    warn([
      `${files[0]} was saved with other settings, so the app shows other numbers: ${listedNames(labels, Infinity)}. Say --as-saved to take them.`,
    ]);
}

/** What the project would do otherwise, of the settings that have a bearing on this study. */
function savedDifferences(project: Project, used: AlignmentOptions, typed: Values, { tangent }: Needs): string[] {
  const { alignment, study } = project;
  const hasHoled = entrantsTo(study, { ...alignment, missing: 'ask' }).holed.length > 0;
  const idle = {
    // The app starts from another orientation than the command line, and none changes a statistic.
    ...((!tangent || alignment.orientation !== 'landmarks') && {
      orientation: used.orientation,
      orientBy: used.orientBy,
    }),
    ...(!tangent && { tangent: used.tangent }),
    ...(!hasHoled && { missing: used.missing, nearest: used.nearest, mirror: used.mirror }),
  };
  return [
    ...(takesSlid(project) ? ['Use the slid points'] : []),
    ...differingLabels(alignmentParams, { ...alignment, ...idle }, used, typed),
  ];
}

interface Needs {
  /** The command writes aligned shapes, so their orientation and tangent projection count. */
  readonly tangent?: boolean;
  /** The command itself reads the pairs. */
  readonly pairs?: boolean;
}

/** The study with the typed pairs, and how it is to be prepared: by the flags, over a project's settings with `--as-saved`. */
export async function preparationOf(
  opened: Opened,
  flags: AlignmentFlags,
  typed: Values,
  needs: Needs = {},
): Promise<StudySetup> {
  const { files, study, saved } = opened;
  const project = flags.asSaved ? saved?.project : undefined;
  const alignment = inFile(filesText(files), () =>
    settledValues(alignmentParams, project?.alignment ?? PLAIN_ALIGNMENT, typed, study.template),
  );
  const given = await inFile(filesText(files), () => typedPairs(study, flags));
  const pairs = given ?? study.template.pairs;
  if (usesPairs(alignment) && pairs.length === 0) {
    if (flags.template !== undefined)
      throw new DataError('the template has no left-right pairs.', { file: flags.template });
    throw new UsageError(NEEDS_PAIRS);
  }
  if (given?.length && !usesPairs(alignment) && !needs.pairs)
    throw new UsageError('left-right pairs have no use here without --symmetric, --with-mirrors or --mirror.');
  if (saved && !project) warnOfSaved(opened, savedDifferences(saved.project, alignment, typed, needs));
  const template = { ...study.template, pairs };
  return { ...project, study: { ...(project?.study ?? study), table: study.table, template }, alignment };
}

/** Slides, if a project's slid points are wanted and out of date, and aligns. */
export function prepareStudy(opened: Opened, preparation: StudySetup, flags: AlignmentFlags): Promise<Prepared> {
  return inFile(filesText(opened.files), () => {
    const entrants = entrantsTo(preparation.study, preparation.alignment);
    const { blank } = entrants.dropped;
    if (blank.length > 0 && !flags.asSaved && entrants.settings.missing === 'ask')
      throw new DataError(`every landmark is missing in ${listedNames(blank)}. Say --missing drop-specimens to go on.`);
    requireNoHoles(entrants, 'The flag for that is --missing.');
    return prepareMaterial(preparation, async (source) => {
      say('The project holds no current slid points, so it is slid first.');
      const { savedScans, slideOnWorkers } = await import('../slide/semilandmarks.ts');
      const sliding = await slideOnWorkers(source, await savedScans(opened, source, flags.meshes), {});
      warn(sliding.warnings);
      return sliding;
    });
  });
}
