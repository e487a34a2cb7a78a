import { Option } from 'commander';
import { listOption, numberOption, outputOption, pairsOption, type AddCommand } from '../../command.ts';
import {
  alignedCommand,
  countOption,
  modelOption,
  repeated,
  sampleCommand,
  studyCommand,
  withPermutations,
  withSeed,
  WITHIN,
} from './options.ts';

const GROUPS = ['--group <column>', 'the column that holds the groups; join several with ":"'] as const;
const INDIVIDUAL = ['--individual <column>', 'the column that names the individual'] as const;
const DISTANCE = [
  '--components <n>',
  'measure in the leading principal components (default: all)',
  countOption(),
] as const;
const PROJECT = ['--project <file>', 'further specimens to place in the finished space'] as const;

const spaces: AddCommand = (program) => {
  sampleCommand(program, 'pca', 'principal components of shape', 'the scores as CSV')
    .option('--components <n>', 'how many scores to give (default: all)', countOption())
    .option(...PROJECT)
    .action(async (files, flags) => (await import('./ordinate.ts')).ordinate(files, { ...flags, method: 'pca' }));
  withSeed(
    sampleCommand(
      program,
      'ordinate',
      'between-group PCA, canonical variates or discriminant PCA',
      'the scores as CSV',
    ),
  )
    .addOption(
      new Option('--method <name>', 'which axes')
        .choices(['between-group', 'canonical', 'discriminant'])
        .makeOptionMandatory(),
    )
    .requiredOption('--group <column>', 'the column that holds the groups; empty cells are unlabelled')
    .option(
      '--components <n>',
      'canonical: the principal components to use; discriminant: the axes to keep',
      countOption(),
    )
    .option(
      '--between <x>',
      'discriminant: the weight added for scatter between groups (default: 1)',
      numberOption({ min: 0 }),
    )
    .option(
      '--within <x>',
      'discriminant: the weight taken off for scatter within groups (default: 1)',
      numberOption({ min: 0 }),
    )
    .option(...PROJECT)
    .action(async (files, flags) => (await import('./ordinate.ts')).ordinate(files, flags));
  sampleCommand(program, 'neighbours', 'the nearest shapes to each specimen', 'the neighbours as CSV')
    .option('--count <n>', 'neighbours of each specimen (default: 5)', countOption())
    .option('--of <specimen>', 'list those of one specimen only')
    .option(...DISTANCE)
    .action(async (files, flags) => (await import('./neighbours.ts')).neighbours(files, flags));
  sampleCommand(program, 'cluster', 'density clusters (DBSCAN)', 'the clusters as a table of attributes')
    .option('--radius <x>', 'how near a neighbour must be (default: from the data)', numberOption({ min: 0 }))
    .option('--minimum <n>', 'specimens within the radius of a core specimen (default: 5)', countOption(2))
    .option(...DISTANCE)
    .action(async (files, flags) => (await import('./neighbours.ts')).cluster(files, flags));
};

const models: AddCommand = (program) => {
  withPermutations(sampleCommand(program, 'anova', 'Procrustes ANOVA and regression', 'the table as CSV'))
    .requiredOption('--model <formula>', 'such as "logSize + species * site"', modelOption)
    .option(...WITHIN)
    .action(async (files, flags) => (await import('./models.ts')).anova(files, flags));
  withPermutations(
    sampleCommand(program, 'pairwise', 'distances between the mean shapes of groups', 'the comparisons as CSV'),
  )
    .requiredOption(...GROUPS)
    .option('--model <formula>', 'adjust the means for its other terms (default: the groups alone)', modelOption)
    .option(
      '--null-model <formula>',
      'whose residuals are permuted (default: the terms without the groups)',
      modelOption,
    )
    .option(...WITHIN)
    .option('--means <file>', 'write the mean shapes', outputOption)
    .action(async (files, flags) => (await import('./models.ts')).pairwise(files, flags));
  withPermutations(sampleCommand(program, 'disparity', 'the Procrustes variance of each group', 'the variances as CSV'))
    .requiredOption(...GROUPS)
    .option('--model <formula>', 'what to measure around; 1 for the overall mean (default: group means)', modelOption)
    .action(async (files, flags) => (await import('./models.ts')).disparity(files, flags));
  withPermutations(
    sampleCommand(program, 'allometry', 'the regression of shape on size or another covariate', 'the scores as CSV'),
  )
    .option('--on <attribute>', 'such as age or log(age) (default: logSize)')
    .option('--group <column>', 'pool the slope within groups, and test whether theirs differ')
    .option(...WITHIN)
    .option('--corrected <file>', 'write the shapes with the regression taken out', outputOption)
    .action(async (files, flags) => (await import('./models.ts')).allometry(files, flags));
};

const replicates: AddCommand = (program) => {
  withPermutations(
    alignedCommand(program, 'repeatability', 'measurement error, from repeated digitising', 'the ANOVA as CSV'),
  )
    .requiredOption(...INDIVIDUAL)
    .action(async (files, flags) => (await import('./replicates.ts')).repeatability(files, flags));
  alignedCommand(program, 'average-replicates', "average each individual's replicates", 'the averaged landmarks')
    .requiredOption(...INDIVIDUAL)
    .option('--table-out <csv>', "write the individuals' attributes", outputOption)
    .action(async (files, flags) => (await import('./replicates.ts')).average(files, flags));
  withPermutations(
    studyCommand(program, 'asymmetry', 'the individual × side ANOVA', "each individual's asymmetry as CSV"),
  )
    .option('--pairs <pairs>', 'the left-right pairs of a symmetric structure, such as 5-9,6-10', pairsOption)
    .option('--template <file>', 'take the pairs from a template')
    .addOption(
      new Option('--side <column>', 'for separate left and right structures: the column that holds the side').conflicts(
        ['pairs', 'template'],
      ),
    )
    .option(...INDIVIDUAL)
    .action(async (files, flags) => (await import('./replicates.ts')).asymmetry(files, flags));
};

const covariation: AddCommand = (program) => {
  for (const method of ['pls', 'cca'] as const) {
    const description = method === 'pls' ? 'two-block partial least squares' : 'regularised canonical correlation';
    const command = withPermutations(sampleCommand(program, method, description, 'the scores as CSV'))
      .option('--first <list>', 'make the first block of these landmarks alone', listOption)
      .addOption(
        new Option('--with <file>', 'the second block: other landmarks of the same specimens').conflicts([
          'second',
          'attribute',
        ]),
      )
      .addOption(
        new Option('--second <list>', 'the second block: these landmarks').argParser(listOption).conflicts('attribute'),
      )
      .option('--attribute <column>', 'the second block: a column of the table (repeatable)', repeated)
      .option('--align-with', 'with --aligned: align the file of --with all the same')
      .option('--no-standardise', 'keep the attributes in their own units')
      .option('--components <n>', 'how many pairs of axes to give (default: 5)', countOption())
      .option(...WITHIN)
      .action(async (files, flags) => (await import('./covary.ts')).covary(files, { ...flags, method }));
    if (method === 'cca')
      command.option(
        '--shrinkage <x>',
        'from 0, classical, to 1, as PLS (default: 0.2)',
        numberOption({ min: 0, max: 1 }),
      );
  }
};

const classification: AddCommand = (program) => {
  withSeed(sampleCommand(program, 'classify', 'cross-validated classification', 'the predictions as CSV'))
    .requiredOption('--group <column>', 'the column that holds the groups; empty cells are predicted')
    .addOption(
      new Option('--method <name>', 'linear discriminants or nearest neighbours')
        .choices(['lda', 'neighbours'])
        .default('lda'),
    )
    .option('--components <n>', 'the principal components to use (default: chosen in each fold)', countOption())
    .option('--neighbours <n>', 'how many neighbours vote (default: 5)', countOption())
    .option('--folds <n>', 'stratified folds (default: leave one out)', countOption(2))
    .option('--balanced', 'when leaving one out, set one of each other group aside too (default without --components)')
    .option('--no-balanced', 'plain leave-one-out (default with --components)')
    .option(...WITHIN)
    .action(async (files, flags) => (await import('./classify.ts')).classify(files, flags));
};

const positionsOption = (text: string) =>
  text.split(',').map((part) => (/^\d{4}-\d\d-\d\d/.test(part) ? part : numberOption()(part)));

const sweep: AddCommand = (program) =>
  alignedCommand(program, 'sweep', 'mean shapes in a window that moves through time', "each specimen's shares as CSV")
    .requiredOption('--time <attribute>', 'numbers or dates, such as age or size')
    .addOption(new Option('--window <kind>', 'its weights (default: uniform)').choices(['uniform', 'gaussian']))
    .option(
      '--width <x>',
      'in the units of time, or days (default: about a fifth of the whole)',
      numberOption({ min: 0 }),
    )
    .addOption(
      new Option('--at <positions>', 'numbers or dates, with commas between')
        .argParser(positionsOption)
        .conflicts('steps'),
    )
    .option(
      '--steps <n>',
      'even steps from the first time to the last (default: 10)',
      numberOption({ min: 1, max: 10_000, whole: true }),
    )
    .option('--group <column>', 'take the means within each group')
    .option('--means <file>', 'write the mean shapes', outputOption)
    .action(async (files, flags) => (await import('./sweep.ts')).sweep(files, flags));

export const commands: AddCommand[] = [spaces, sweep, models, replicates, covariation, classification];
