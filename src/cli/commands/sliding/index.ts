import { Option, type Command } from 'commander';
import { listOption, numberOption, numbersOption, outputOption, pairsOption, type AddCommand } from '../../command.ts';
import { withInputOptions } from '../../input-options.ts';

const addCurve = (text: string, earlier: string[] = []) => [...earlier, listOption(text)];

/** What all four commands take. */
function withOutput(command: Command): Command {
  return withInputOptions(command)
    .requiredOption('-o, --output <file>', 'where to write the result; its extension picks the format')
    .option(
      '--workers <n>',
      'threads to use (default: one for each core)',
      numberOption({ min: 1, max: 256, whole: true }),
    )
    .option('--json', 'print a JSON report');
}

function withSlideOptions(command: Command): Command {
  return command
    .option(
      '--curve <list>',
      'a curve, in order, with its two fixed ends; closed if it ends where it starts. May be repeated',
      addCurve,
    )
    .option('--surface <list>', 'the surface semilandmarks', listOption)
    .option('--template <file>', 'take the curves and the surface from a template')
    .option('--meshes <dir>', 'project onto DIR/<specimen name>.<ext> after every round')
    .addOption(new Option('--method <name>', 'what to minimise').choices(['bending', 'procrustes']).default('bending'))
    .option('--iterations <n>', 'the most rounds (default, and for 0: 100)', numberOption({ min: 0, whole: true }))
    .option(
      '--tolerance <x>',
      'stop at a change below this squared Procrustes distance (default: 1e-5)',
      numberOption({ min: 0 }),
    )
    .option(
      '--step <x>',
      'the share of the way that a round goes (default: 1, or 0.5 for procrustes)',
      numberOption({ min: 0, max: 1 }),
    )
    .option('--pairs <pairs>', 'left-right pairs, which make the target symmetric', pairsOption)
    .option('--symmetric', "make the target symmetric by the template's pairs")
    .option('--ignore <list>', 'landmarks that take no part, and are written as they are', listOption)
    .option('--weights <numbers>', 'one for each landmark, from 0 (stays) to 1', numbersOption({ min: 0, max: 1 }))
    .option('--use <list>', 'for procrustes, the landmarks to fit on (default: all)', listOption)
    .option('--hold-on-curves', 'keep curve points on their digitised line, in order')
    .option('--keep-side', 'project only onto surface that faces as before, for thin bone')
    .option('--smooth-normals', 'take tangent planes from smoothed normals, for noisy scans')
    .option('--no-project-fixed', 'leave the fixed landmarks as digitised')
    .option('--no-growth-check', 'go on even if a round changes more than the one before')
    .option('--no-recursive', 'start every round from the digitised points')
    .option(
      '--mesh-memory <megabytes>',
      'meshes beyond this are read again each round (default: 1024)',
      numberOption({ min: 0 }),
    );
}

const slide: AddCommand = (program) => {
  const command = program
    .command('slide')
    .description('slide semilandmarks toward the mean shape')
    .argument('<files...>');
  withOutput(withSlideOptions(command))
    .option('--no-initial-fit', 'slide the first round toward the mean of the first two specimens')
    .option('--scaled-mean', 'bring the specimens to one size before taking their mean')
    .option('--mean <file>', 'also write the last mean, for relaxing new specimens against', outputOption)
    .action(async (files, flags) => (await import('./slide.ts')).slide(files, flags));
};

const relax: AddCommand = (program) => {
  const command = program
    .command('relax')
    .description('slide semilandmarks against one given shape')
    .argument('<files...>')
    .requiredOption('--to <file>', 'the shape to slide toward');
  withOutput(withSlideOptions(command)).action(async (files, flags) =>
    (await import('./slide.ts')).slide(files, flags),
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
    .option('--curve <list>', 'atlas points that form a curve, and relax only along it. May be repeated', addCurve)
    .option('--template <file>', "take the curves from the atlas's template")
    .option(
      '--iterations <n>',
      'the most rounds of relaxing against the atlas (default: 3)',
      numberOption({ min: 0, whole: true }),
    );
  withOutput(command).action(async (files, flags) => (await import('./patch.ts')).patch(files, flags));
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
