import { extentOf } from '../../../geometry/extent.ts';
import { IDENTITY, transformConfiguration } from '../../../geometry/transform.ts';
import { addScaled } from '../../../linalg/long-vector.ts';
import {
  indicesUpTo,
  landmarkCount,
  selectLandmarks,
  type Configuration,
  type OnProgress,
} from '../../../model/configuration.ts';
import { DataError, inFile } from '../../../model/data-error.ts';
import { figuresTable } from '../../../model/data-table.ts';
import { formatLandmarkList } from '../../../model/landmark-list.ts';
import { slotsNamed } from '../../../model/template.ts';
import { amongLandmarks, listed, listedNames, sentences } from '../../../model/wording.ts';
import { COUNT, param, type Shapes, type Values } from '../../../params/param.ts';
import type { Chart } from '../../../plots/chart.ts';
import { requireLandmarks } from '../../../shape/degeneracy.ts';
import { fit } from '../../../shape/fit.ts';
import {
  canonicalCorrelation,
  DEFAULT_SHRINKAGE,
  pls as partialLeastSquares,
} from '../../../stats/covariation/covariation.ts';
import { pooledSlope } from '../../../stats/models/regression.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { attributesOf, colourAttribute } from '../../../stats/samples/attributes.ts';
import { meanRow } from '../../../stats/samples/rows.ts';
import { coordinatesOf, sampleOf, shapeLike, type Sample } from '../../../stats/samples/sample.ts';
import { keptSlots } from '../../align/aligned-set.ts';
import { alignedLike, shapesToRealign, type Material } from '../../align/material.ts';
import { defineAnalysis, type Analysis, type Effect } from '../analysis.ts';
import { adjusting, byPermuting, shapeChange, testParams } from '../common.ts';

const OWN_BLOCK = 'These landmarks are superimposed on their own, after any reflection and symmetry of the alignment';

const params = {
  first: param.landmarks({ label: 'First block', help: OWN_BLOCK, flag: '--first <list>', empty: 'All landmarks' }),
  against: param.choice(
    { attributes: 'Attributes', landmarks: 'Other landmarks', file: 'Another file' },
    { label: 'Second block', help: 'What the first block is set against' },
  ),
  attributes: param.columns({
    label: 'Attributes',
    help: 'A column for the second block',
    flag: '--attribute <column>',
    when: { against: ['attributes'] },
  }),
  second: param.landmarks({
    label: 'Landmarks',
    help: OWN_BLOCK,
    flag: '--second <list>',
    when: { against: ['landmarks'] },
  }),
  other: param.shapes('the same specimens', {
    label: 'Landmark files',
    help: 'The second block: other landmarks of the same specimens, matched by name',
    flag: '--with <file>',
    when: { against: ['file'] },
  }),
  alignWith: param.switch(false, {
    label: 'Align the other file',
    help: 'With --aligned: align the file of --with all the same',
    flag: '--align-with',
    when: { against: ['file'] },
    lenient: true,
    field: 'never',
  }),
  standardise: param.switch(true, {
    label: 'Standardise attributes',
    help: 'Each attribute gets unit variance, so that its unit does not matter',
    flag: '--no-standardise',
    when: { against: ['attributes'] },
    lenient: true,
    field: 'more',
  }),
  components: param.number(5, {
    ...COUNT,
    label: 'Pairs of axes',
    help: 'How many pairs of axes to give',
    flag: '--components <n>',
    field: 'more',
  }),
  ...testParams,
};

type Options = Values<typeof params> & { readonly shrinkage?: number };

/** The other file's specimens that are in the analysis: those that the study leaves out drop out of it too. */
function otherSample(material: Material, { file, dims, specimens }: Shapes, aligns: boolean): Sample {
  const { names, table } = material.sample;
  const slots = slotsNamed(
    specimens.map(({ name }) => name),
    names,
  );
  const lacking = names.filter((_, at) => slots[at] < 0);
  if (lacking.length > 0)
    throw new DataError(
      `the blocks must hold the same specimens, by name, but the second block lacks ${listedNames(lacking)}.`,
      { file },
    );
  const shapes = slots.map((slot, at) => ({
    name: names[at],
    dims,
    coordinates: Float64Array.from(specimens[slot].coordinates),
  }));
  return inFile(file, () =>
    amongLandmarks(undefined, () =>
      sampleOf(aligns ? alignedLike(material, shapes, material.settings.reflect) : { aligned: shapes }, table),
    ),
  );
}

/** The first and the second block's places among the kept landmarks; undefined for all of them, or for no part of them. */
const partsOf = (material: Material, { first, second }: Options) =>
  [first, second].map((names) => (names.length > 0 ? keptSlots(material, names, 'of the block') : undefined));

function endsOf(label: string, mean: Configuration, change: Float64Array, scores: Float64Array): Effect {
  const [from, to] = extentOf(scores);
  const shapes = [from, to].map((score, end) => ({
    dims: mean.dims,
    coordinates: addScaled(mean.coordinates.slice(), change, score),
    name: `${end === 0 ? 'least' : 'greatest'} ${label}`,
  }));
  return { name: label, shapes, range: { from, to } };
}

function run(prefix: string, material: Material, options: Options, onProgress?: OnProgress) {
  const { other, attributes, standardise, alignWith, shrinkage } = options;
  const parts = partsOf(material, options);
  const whole = parts.some(Boolean) ? shapesToRealign(material, { symmetric: true }) : [];
  const [first, second] = parts.map((slots) => {
    if (!slots) return undefined;
    requireLandmarks(slots, material.kept.length, 'the landmarks of a block');
    const { aligned } = amongLandmarks(slots, () =>
      alignedLike(
        material,
        whole.map((shape) => selectLandmarks(shape, slots)),
      ),
    );
    return adjustedSample({ ...material.sample, shapes: aligned }, options);
  });
  const sample = adjustedSample(material.sample, options);
  const block = other ? adjustedSample(otherSample(material, other, !material.asGiven || alignWith), options) : second;
  const analyse = shrinkage === undefined ? partialLeastSquares : canonicalCorrelation;
  const result = analyse(first ?? sample, block ?? { attributes, standardise }, { ...options, onProgress });
  // The view shows whole specimens, so for a part of them the whole shape is regressed on its scores.
  const data = coordinatesOf(sample);
  const mean = shapeLike(sample, meanRow(data));
  const effects = result.blocks[0].scores.map((scores, pair) =>
    endsOf(
      `${prefix}${pair + 1}`,
      mean,
      first ? pooledSlope(data, scores, [[...scores.keys()]]) : result.blocks[0].changes[pair],
      scores,
    ),
  );
  return { ...result, effects, colour: colourAttribute(sample) };
}

type Result = ReturnType<typeof run>;

function tablesOf(
  prefix: string,
  { r, heldOutR, z, p, correlations, singularValues, proportion, blocks, names }: Result,
) {
  const labels = Array.from(correlations, (_, pair) => `${prefix}${pair + 1}`);
  const { variables, weights } = blocks[1];
  const isPls = prefix === 'PLS';
  const saved = {
    title: 'Scores of both blocks',
    long: true,
    columns: ['specimen', ...labels.flatMap((label) => [`${label} first`, `${label} second`])],
    rows: names.map((name, row) => [
      name,
      ...labels.flatMap((_, pair) => blocks.map(({ scores }) => scores[pair][row])),
    ]),
  };
  const weighted = variables?.map((name, at) => [name, ...weights.map((axis) => axis[at])]);
  const tables = [
    figuresTable(
      'Correlation of the first pair of axes',
      { r, 'r (held out)': heldOutR, Z: z, p },
      'With many landmarks r is high by chance. Go by p, and by the specimens that were held out of the fit.',
    ),
    {
      title: 'Pairs of axes',
      columns: ['Pair', 'r', ...(isPls ? ['Singular value', '% of squared covariance'] : [])],
      rows: labels.map((label, at) => [
        label,
        correlations[at],
        ...(isPls ? [singularValues[at], 100 * proportion[at]] : []),
      ]),
    },
    ...(weighted ? [{ title: 'Weights of the attributes', columns: ['Attribute', ...labels], rows: weighted }] : []),
    saved,
  ];
  return { tables, saved };
}

function chartsOf(label: string, { blocks, names, colour }: Result, options: Options, material: Material): Chart[] {
  const parts = partsOf(material, options);
  const axes = blocks.map(({ scores }, at) => ({
    label: `${label} of the ${at === 0 ? 'first' : 'second'} block`,
    values: scores[0],
  }));
  const patterns = blocks.map(({ mean, variables = [], changes, scores, weights }, at): Chart => {
    const bars = variables.map((name, slot) => ({ name, value: weights[0][slot] }));
    if (!mean) return { kind: 'bars', title: `Attributes in ${label}`, label: 'Weight', bars };
    const [title, part] = [axes[at].label, parts[at]];
    const ends = endsOf(label, mean, changes[0], scores[0]).shapes;
    if (at === 1 && !part)
      return {
        kind: 'shapeChange',
        title,
        from: ends[0],
        to: ends[1],
        lines: [],
        landmarks: indicesUpTo(landmarkCount(mean)),
      };
    // A part has a frame of its own, and is turned back to how it lies in the whole.
    const frame = part ? fit(mean, selectLandmarks(material.mean, part)).transform : IDENTITY;
    return shapeChange(
      material,
      title,
      ends.map((shape) => ({ ...transformConfiguration(frame, shape), name: shape.name })),
      part,
    );
  });
  return [{ kind: 'scatter', title: 'The first pair of axes', names, x: axes[0], y: axes[1], colour }, ...patterns];
}

function methodsOf(options: Options, { landmarks }: Material): string {
  const { first, second, other, attributes, standardise, shrinkage, permutations, within } = options;
  const numbers = (names: readonly string[]) => `landmarks ${formatLandmarkList(slotsNamed(landmarks, names))}`;
  const columns = `the ${standardise ? 'standardised ' : ''}attributes ${listed(attributes, Infinity)}`;
  const block = other
    ? `that of the landmarks in ${other.file}`
    : second.length > 0
      ? `that of ${numbers(second)}`
      : columns;
  const method =
    shrinkage === undefined
      ? 'two-block partial least squares'
      : `canonical correlation, with each block's variances shrunk by ${shrinkage} toward their mean`;
  return sentences(
    adjusting(options),
    `${first.length > 0 ? `The shape of ${numbers(first)}` : 'Shape'} was related to ${block} by ${method}.`,
    (other !== undefined || first.length > 0) && 'Each block of landmarks was superimposed on its own.',
    `The correlation of the first pair of scores was cross-validated over ten folds${permutations > 0 ? ` and tested ${byPermuting(permutations, 'one block', within)}` : ''}.`,
  );
}

const covariation = (
  prefix: string,
  label: string,
): Omit<Analysis<typeof params, Result>, 'id' | 'question' | 'params'> => ({
  label,
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the scores',
  suggest: (sample) => ({
    attributes: attributesOf(sample)
      .flatMap(({ kind, name }) => (kind === 'number' && name !== 'size' ? name : []))
      .slice(-3),
  }),
  title({ against, attributes = [], other }) {
    const second =
      against === 'file' ? other?.file : against === 'landmarks' ? 'other landmarks' : listed(attributes, 4);
    return second ? `${label} with ${second}` : label;
  },
  lacking({ against, attributes, first, second, other }, { asGiven }) {
    const usage = 'name the second block, with --with, --second or --attribute.';
    if (against === 'attributes' && attributes.length === 0) return ['Tick the attributes of the second block.', usage];
    if (against === 'file' && !other) return ['Choose the file that holds the second block.', usage];
    if (against === 'landmarks' && first.length * second.length === 0)
      return ['List the landmarks of both blocks.', '--second needs --first.'];
    if (!asGiven || first.length === 0) return undefined;
    return [
      'A block is superimposed anew, so it needs the digitised shapes.',
      '--first superimposes its landmarks anew, so it does not go with --aligned.',
    ];
  },
  run: (material, options, onProgress) => run(prefix, material, options, onProgress),
  json: ({ names, singularValues, proportion, correlations, r, z, p, heldOutR, blocks }) => ({
    names,
    singularValues,
    proportion,
    correlations,
    r,
    z,
    p,
    heldOutR,
    blocks: blocks.map(({ variables, weights, scores }) => ({ variables, weights, scores })),
  }),
  account: (result, options, material) => ({
    methods: methodsOf(options, material),
    warnings: result.warnings,
    ...tablesOf(prefix, result),
    charts: chartsOf(`${prefix}1`, result, options, material),
    effects: result.effects,
  }),
});

export const pls = defineAnalysis({
  ...covariation('PLS', 'Two-block PLS'),
  id: 'pls',
  question: 'How does shape covary with attributes, or one part with another?',
  params,
});

const shrinkage = param.number(DEFAULT_SHRINKAGE, {
  min: 0,
  max: 1,
  step: 0.1,
  label: 'Shrinkage',
  help: '0 is the classical analysis, which needs many more specimens than variables; 1 gives the axes of PLS',
  flag: '--shrinkage <x>',
});

export const cca = defineAnalysis<typeof params & { shrinkage: typeof shrinkage }, Result>({
  ...covariation('CCA', 'Canonical correlation'),
  id: 'cca',
  question: 'Along which axes is shape most closely correlated with attributes, or with another part?',
  params: { shrinkage, ...params },
});
