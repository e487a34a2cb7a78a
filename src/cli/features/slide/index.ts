import type { Command } from 'commander';
import { MEAN_ONLY, slidingParams } from '../../../core/features/slide/params.ts';
import type { Params } from '../../../core/params/param.ts';
import {
  listOption,
  listsOption,
  numberOption,
  numbersOption,
  ORIGINS_OPTION,
  outputOption,
  pairsOption,
  workersOption,
  type AddCommand,
} from '../../command.ts';
import { withInputOptions } from '../../io/input-options.ts';
import { withParams } from '../../param-flags.ts';
import { AS_SAVED } from '../align/alignment-flags.ts';

/** `--iterations 0` stands for the default. */
const slideFlagParams = { ...slidingParams, iterations: { ...slidingParams.iterations, min: 0 } };
const relaxFlagParams = Object.fromEntries(
  Object.entries(slideFlagParams).filter(([key]) => !MEAN_ONLY.some((each) => each === key)),
);

/** What all four commands take. */
function withOutput(command: Command): Command {
  return withInputOptions(command)
    .requiredOption('-o, --output <file>', 'where to write the result; its extension picks the format')
    .option('--workers <n>', 'threads to use (default: one for each core)', workersOption)
    .option('--json', 'print a JSON report');
}

function withSlideOptions(command: Command, params: Params): Command {
  withParams(command.option(...AS_SAVED).option(...ORIGINS_OPTION), params)
    .argument('<files...>')
    .option(
      '--curve <list>',
      'a curve, in order, with its two fixed ends; closed if it ends where it starts. May be repeated',
      listsOption,
    )
    .option('--surface <list>', 'the surface semilandmarks', listOption)
    .option('--template <file>', 'take the curves and the surface from a template')
    .option('--meshes <dir>', 'project onto DIR/<specimen name>.<ext> after every round')
    .option('--pairs <pairs>', 'left-right pairs, which make the target symmetric', pairsOption)
    .option('--weights <numbers>', 'one for each landmark, from 0 (stays) to 1', numbersOption({ min: 0, max: 1 }))
    .option(
      '--mesh-memory <megabytes>',
      'meshes beyond this are read again each round (default: 1024)',
      numberOption({ min: 0 }),
    );
  return withOutput(command);
}

const slide: AddCommand = (program) => {
  const command = program.command('slide').description('slide semilandmarks toward the mean shape');
  withSlideOptions(command, slideFlagParams)
    .option('--mean <file>', 'also write the last mean, for relaxing new specimens against', outputOption)
    .action(async (files, flags) => (await import('./semilandmarks.ts')).slide(files, flags));
};

const relax: AddCommand = (program) => {
  const command = program
    .command('relax')
    .description('slide semilandmarks against one given shape')
    .requiredOption('--to <file>', 'the shape to slide toward');
  withSlideOptions(command, relaxFlagParams).action(async (files, flags) =>
    (await import('./semilandmarks.ts')).slide(files, flags),
  );
};

const patch: AddCommand = (program) => {
  const command = program
    .command('patch')
    .description("carry an atlas's curve and surface points to every specimen")
    .argument('<files...>')
    .requiredOption('--atlas <file>', "the specimens' landmarks first, then the points to transfer")
    .requiredOption('--atlas-mesh <file>', "the atlas's mesh")
    .requiredOption('--meshes <dir>', 'holds <specimen name>.<ext> for each specimen')
    .option('--curve <list>', 'atlas points that form a curve, and relax only along it. May be repeated', listsOption)
    .option(...ORIGINS_OPTION)
    .option('--template <file>', "take the curves from the atlas's template")
    .option(
      '--iterations <n>',
      'the most rounds of relaxing against the atlas (default: 3)',
      numberOption({ min: 0, whole: true }),
    );
  withOutput(command).action(async (files, flags) => (await import('./semilandmarks.ts')).patch(files, flags));
};

const warp: AddCommand = (program) => {
  const command = program
    .command('warp')
    .description('warp a mesh or points by the thin-plate spline between two shapes')
    .argument('<file>')
    .requiredOption('--from <file>', 'the landmarks as they lie on FILE')
    .requiredOption('--to <file>', 'where they are to go');
  withOutput(command).action(async (file, flags) => (await import('./warp.ts')).warp(file, flags));
};

export const commands: AddCommand[] = [warp, slide, relax, patch];
