import { addScaled } from '../../../core/linalg/long-vector.ts';
import { landmarkCount, selectLandmarks, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { formatLandmarkList } from '../../../core/model/landmark-list.ts';
import type { AnalysisSettings } from '../../../core/model/sections/statistics.ts';
import { linesOf } from '../../../core/model/template.ts';
import { listed, listedNames } from '../../../core/model/wording.ts';
import { keptTemplate } from '../../../core/shape/aligned-study.ts';
import { fit } from '../../../core/shape/fit.ts';
import { transformConfiguration } from '../../../core/shape/transform.ts';
import { adjustedSample } from '../../../core/stats/adjusted-sample.ts';
import type { BlockAxes, Covariation } from '../../../core/stats/covariation.ts';
import { pooledSlope } from '../../../core/stats/regression.ts';
import { meanRow } from '../../../core/stats/rows.ts';
import { coordinatesOf, sampleOf, shapeLike, type Sample } from '../../../core/stats/sample.ts';
import { covariationTables } from '../../../core/stats/tables/covariation-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { colourAttribute } from '../../explore/attribute-choices.ts';
import type { Figure } from '../../plots/figure.ts';
import { scatterFigure } from '../../plots/scatter.ts';
import {
  accountOf,
  adjustmentSentences,
  adjustmentsOf,
  byPermuting,
  sentences,
  testChoices,
  testOptions,
} from '../account.ts';
import { covariateNames } from '../columns.ts';
import { barFigure } from '../figures/bars.ts';
import { shapeChangeFigure } from '../figures/shape-change.ts';
import type { Effect, Kind, Source } from '../kind.ts';

import { CovariationForm, slotsOf } from './covariation-form.tsx';

const secondName = ({ against, attributes, other }: AnalysisSettings) =>
  against === 'attributes' ? listed(attributes, 4) : against === 'file' ? (other?.file ?? '') : 'other landmarks';

function partsOf({ settings, template }: Source): (number[] | undefined)[] {
  return [settings.first, settings.against === 'landmarks' ? settings.second : []].map((names) => {
    const slots = slotsOf(template, names);
    const lost = names.filter((_, at) => slots[at] < 0);
    if (lost.length > 0)
      throw new DataError(`the aligned set lacks ${listedNames(lost)}. Choose the landmarks of the block again.`);
    return slots.length > 0 ? slots : undefined;
  });
}

/** The other file's specimens that are in the analysis: those excluded from the study drop out of it too. */
function otherShapes({ settings: { against, other }, sample }: Source): Configuration[] | undefined {
  if (against !== 'file' || !other) return undefined;
  const byName = new Map(
    other.specimens.map(({ name, coordinates }) => [
      name,
      { name, dims: other.dims, coordinates: Float64Array.from(coordinates) },
    ]),
  );
  const lacking = sample.names.filter((name) => !byName.has(name));
  if (lacking.length > 0)
    throw new DataError(`there is no specimen called ${listedNames(lacking)}.`, { file: other.file });
  return sample.names.map((name) => byName.get(name)!);
}

function endsOf(label: string, mean: Configuration, change: Float64Array, scores: Float64Array): Effect {
  const [from, to] = [Math.min, Math.max].map((pick) => scores.reduce((a, b) => pick(a, b)));
  const shapes = [from, to].map((score, end) => ({
    dims: mean.dims,
    coordinates: addScaled(mean.coordinates.slice(), change, score),
    name: `${end === 0 ? 'least' : 'greatest'} ${label}`,
  }));
  return { name: label, shapes, range: { from, to } };
}

/** The view shows whole specimens, so for a part of them the whole shape is regressed on its scores. */
function effectsOf(sample: Sample, { scores, changes }: BlockAxes, prefix: string, isWhole: boolean): Effect[] {
  const data = coordinatesOf(sample);
  const mean = shapeLike(sample, meanRow(data));
  return scores.map((own, pair) =>
    endsOf(`${prefix}${pair + 1}`, mean, isWhole ? changes[pair] : pooledSlope(data, own, [[...own.keys()]]), own),
  );
}

function figuresOf(
  { set, settings, template }: Source,
  sample: Sample,
  { blocks }: Covariation,
  parts: (number[] | undefined)[],
): Figure[] {
  const label = `${settings.covariation.toUpperCase()}1`;
  const [x, y] = blocks.map(({ scores }, at) => ({
    label: `${label} of the ${at === 0 ? 'first' : 'second'} block`,
    values: scores[0],
  }));
  const patterns = blocks.map(({ mean, variables = [], changes, scores, weights }, at) => {
    if (!mean)
      return barFigure(
        `Attributes in ${label}`,
        'Weight',
        variables.map((name, slot) => ({ name, value: weights[0][slot] })),
      );
    const part = parts[at];
    // A part has a frame of its own, and is turned back to how it lies in the whole.
    const frame = part && fit(mean, selectLandmarks(set.mean, part)).transform;
    const [from, to] = endsOf(label, mean, changes[0], scores[0]).shapes.map((shape) =>
      frame ? { ...transformConfiguration(frame, shape), name: shape.name } : shape,
    );
    const lines = part ? linesOf(keptTemplate(template, part)) : at === 0 ? linesOf(template) : [];
    return shapeChangeFigure([x, y][at].label, from, to, lines, part);
  });
  return [
    scatterFigure({
      title: 'The first pair of axes',
      names: sample.names,
      x,
      y,
      colour: colourAttribute(sample, null),
    }),
    ...patterns,
  ];
}

export const covariation: Kind = {
  label: 'PLS and canonical correlation',
  question: 'How does shape covary with attributes, or one part with another?',
  suggest: ({ sample }) => ({
    attributes: covariateNames(sample)
      .filter((name) => name !== 'size')
      .slice(-3),
  }),
  titleOf: (settings) =>
    `${settings.covariation === 'pls' ? 'Two-block PLS' : 'Canonical correlation'}${secondName(settings) && ` with ${secondName(settings)}`}`,
  lacking({ settings: { against, attributes, first, second, other } }) {
    if (against === 'attributes') return attributes.length > 0 ? undefined : 'Tick the attributes of the second block.';
    if (against === 'file') return other ? undefined : 'Choose the file that holds the second block.';
    return first.length > 0 && second.length > 0 ? undefined : 'List the landmarks of both blocks.';
  },
  Form: CovariationForm,
  async run(source, options) {
    const { set, sample, settings } = source;
    const { covariation: method, attributes, standardise, against } = settings;
    const shrinkage = method === 'cca' ? settings.shrinkage : undefined;
    const parts = partsOf(source);
    const others = otherShapes(source);
    const digitised = { ...sample, shapes: set.inputs };
    const [first, second] = parts.map((landmarks) => landmarks && { of: digitised, landmarks });
    const fromFile = others && {
      of: sampleOf({ aligned: others }, sample.table),
      landmarks: [...Array(landmarkCount(others[0])).keys()],
    };
    const input = {
      method,
      shrinkage,
      first: first ?? sample,
      second: fromFile ?? second ?? { attributes, standardise },
    };
    const result = await pool.run('statistics.covary', { ...input, ...testOptions(settings) }, options);

    const adjusted = adjustedSample(sample, adjustmentsOf(settings));
    const [firstList, secondList] = parts.map((part) => part && formatLandmarkList(part));
    const file = `block-${settings.id}.csv`;
    const hasAttributes = against === 'attributes';
    const secondBlock = hasAttributes
      ? `the ${standardise ? 'standardised ' : ''}attributes ${listed(attributes, Infinity)}`
      : others
        ? `that of the landmarks in ${settings.other?.file}`
        : `that of landmarks ${secondList}`;
    return {
      effects: effectsOf(adjusted, result.blocks[0], method.toUpperCase(), !first),

      findings: {
        title: covariation.titleOf(settings),
        methods: sentences(
          adjustmentSentences(settings),
          `${first ? `The shape of landmarks ${firstList}` : 'Shape'} was related to ${secondBlock} by ${method === 'pls' ? 'two-block partial least squares' : `canonical correlation, with each block's variances shrunk by ${shrinkage} toward their mean`}.`,
          !hasAttributes && 'Each block was superimposed on its own.',
          `The correlation of the first pair of scores was cross-validated over ten folds${settings.permutations > 0 ? ` and tested ${byPermuting(settings, 'one block')}` : ''}.`,
        ),
        ...accountOf(
          source,
          method,
          [
            ['First block', '--first', firstList],
            ['Second block', '--second', secondList],
            ['Second block', '--with', others && file],
            ['Second block superimposed', '--align-with', others !== undefined && !first],
            ['Second block', '--attribute', hasAttributes && attributes],
            ['Attributes in their own units', '--no-standardise', hasAttributes && !standardise],
            ['Shrinkage', '--shrinkage', shrinkage],
            ...testChoices(settings),
          ],
          { digitised: first !== undefined },
        ),
        inputs: others && [{ name: file, shapes: others, holds: `the landmarks of ${settings.other?.file}` }],
        warnings: result.warnings,
        tables: covariationTables(result, method),
        figures: figuresOf(source, adjusted, result, parts),
      },
    };
  },
};
