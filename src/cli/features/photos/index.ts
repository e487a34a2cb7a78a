import { Option } from 'commander';
import { EMPHASES } from '../../../core/features/photos/combine/choices.ts';
import { numberOption, numbersOption, type AddCommand } from '../../command.ts';
import { oneOf, withBackgroundOptions, withPhotoOptions, withWarpOptions } from './options.ts';

const amount = numberOption({ min: -3, max: 3 });
const BESIDE =
  "\nA photo's landmarks come from the file of the same name beside it, or from a TPS file there that names it.";

const morph: AddCommand = (program) =>
  withBackgroundOptions(
    program
      .command('morph <photos...>')
      .description('morph from one photo to another, or through several')
      .option('--amount <x>', 'from 0, the first photo, to 1, the last', amount, 0.5)
      .option('--shape <x>', 'the amount for the shape alone', amount)
      .option('--colour <x>', 'the amount for the colours alone', amount)
      .addOption(
        new Option('--frames <n>', 'write a strip of n steps from 0 to 1')
          .argParser(numberOption({ min: 2, max: 100, whole: true }))
          .conflicts(['amount', 'shape', 'colour']),
      )
      .option('--align', 'first fit the other photos onto the first'),
  )
    .addHelpText('after', BESIDE)
    .action(async (photos, options) => (await import('./combine.ts')).morph(photos, options));

const average: AddCommand = (program) =>
  withBackgroundOptions(
    program
      .command('average <photos...>')
      .description('average photos, or folders of them, in shape and colour')
      .option('--weights <1,0.5,…>', 'one for each photo', numbersOption({ min: 0 }))
      .option('--no-align', 'take the photos as they lie, without a Procrustes fit'),
  )
    .addHelpText('after', BESIDE)
    .action(async (photos, options) => (await import('./combine.ts')).average(photos, options));

const hybrid: AddCommand = (program) =>
  withWarpOptions(
    program
      .command('hybrid <near> <far>')
      .description('make a picture that shows one photo from near and another from afar')
      .addOption(oneOf('--emphasis <which>', 'the photo that holds over more distances', EMPHASES))
      .option('--match-shape', 'warp both to their mean shape')
      .option('--grey', 'in greyscale')
      .option('--sizes', 'write it at several sizes side by side'),
  )
    .addHelpText('after', BESIDE)
    .action(async (near, far, options) => (await import('./combine.ts')).hybrid([near, far], options));

const prepare: AddCommand = (program) =>
  withPhotoOptions(
    program
      .command('prepare <photos...>')
      .description('apply steps saved from the app to photos, or folders of them, and to their landmarks')
      .requiredOption('--steps <file>', 'the steps')
      .requiredOption('-o, --output <folder>', 'where the pictures and their landmark files go')
      .addOption(
        new Option('--image-format <id>', 'of the pictures').choices(['png', 'jpeg', 'webp', 'tiff']).default('png'),
      )
      .option('--table <csv>', 'attributes, for labels')
      .option(
        '--workers <n>',
        'photos worked on at once (default: one a core)',
        numberOption({ min: 1, max: 256, whole: true }),
      ),
  )
    .addHelpText('after', BESIDE)
    .action(async (photos, options) => (await import('./prepare.ts')).prepare(photos, options));

export const commands: AddCommand[] = [prepare, morph, average, hybrid];
