import { rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, squaredDistance, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Random } from '../../model/random.ts';
import type { LandmarkPair } from '../../model/template.ts';
import { listed, listedNames } from '../../model/wording.ts';
import { align } from '../../shape/procrustes.ts';
import { relabelledMirror, superimpose } from '../../shape/superimposition.ts';
import { variation, type Variation } from '../models/anova.ts';
import { compacted } from '../ordination/components.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { inOrder } from '../resampling/shuffles.ts';
import { complete, factorOf, membersOf } from '../samples/attributes.ts';
import { centred, centredWithin, meanRow, rowsOf, stackRows, weightedRows, type Groups } from '../samples/rows.ts';
import { shapeLike, type Sample } from '../samples/sample.ts';

/** A row for each time that both sides of an individual were digitised. */
export interface Sides {
  /** The mean of the two sides. */
  readonly symmetric: DenseMatrix;
  /** Half their difference. */
  readonly asymmetric: DenseMatrix;
  readonly names: readonly string[];
  /** The rows of each individual. */
  readonly individuals: readonly (readonly number[])[];
  readonly sideNames: readonly [string, string];
  readonly warnings: readonly string[];
}

function halves(couples: readonly Configuration[][]) {
  const halved = ([first, second]: readonly Configuration[], sign: number) =>
    first.coordinates.map((value, at) => (value + sign * second.coordinates[at]) / 2);
  const combined = (sign: number) => stackRows(couples.map((couple) => halved(couple, sign)));
  return { symmetric: combined(1), asymmetric: combined(-1) };
}

/** Object symmetry: the two sides are each specimen and its relabelled mirror image. */
function mirroredSides(sample: Sample, pairs: readonly LandmarkPair[], individual?: string): Sides {
  const { shapes } = sample;
  const { warnings } = superimpose(shapes, { pairs });
  const { aligned } = align([...shapes, ...shapes.map((shape) => relabelledMirror(shape, pairs))], { tangent: true });
  const factor = individual === undefined ? undefined : complete(sample, factorOf(sample, individual));
  return {
    ...halves(shapes.map((_, at) => [aligned[at], aligned[shapes.length + at]])),
    names: factor?.levels ?? sample.names,
    individuals: factor ? membersOf(factor) : shapes.map((_, at) => [at]),
    sideNames: ['as digitised', 'mirrored'],
    warnings,
  };
}

/** Matching symmetry: left and right are specimens of their own. Whichever are mirror images are reflected. */
function matchedSides(sample: Sample, side: string, individual: string): Sides {
  const [sides, factor] = [side, individual].map((column) => complete(sample, factorOf(sample, column)));
  if (sides.levels.length !== 2)
    throw new DataError(`"${side}" must name two sides, but has ${listedNames(sides.levels)}.`);
  const bySide = membersOf(factor).map((members) =>
    [0, 1].map((code) => members.filter((row) => sides.codes[row] === code)),
  );
  const uneven = bySide.flatMap(([first, second], at) =>
    first.length === second.length
      ? []
      : [`"${factor.levels[at]}" has ${first.length} ${sides.levels[0]} and ${second.length} ${sides.levels[1]}`],
  );
  if (uneven.length > 0) throw new DataError(`each individual needs both sides equally often, but ${listed(uneven)}.`);
  const { aligned } = align(sample.shapes, { reflect: true, tangent: true });
  const couples = bySide.flatMap(([first, second]) => first.map((one, at) => [aligned[one], aligned[second[at]]]));
  let row = 0;
  return {
    ...halves(couples),
    names: factor.levels,
    individuals: bySide.map(([first]) => first.map(() => row++)),
    sideNames: [sides.levels[0], sides.levels[1]],
    warnings: [],
  };
}

export interface AsymmetryOptions extends PermutationOptions {
  /** For a structure that is symmetric in itself: its left-right pairs of landmarks. */
  readonly pairs?: readonly LandmarkPair[];
  /** For separate left and right structures: the column that holds the side. Needs `individual`. */
  readonly side?: string;
  /** The column that says which individual a specimen is. Without replicates, fluctuating asymmetry cannot be tested. */
  readonly individual?: string;
}

export interface AsymmetryAnova {
  /** Individual; side, which is directional asymmetry; and individual × side, which is fluctuating asymmetry. */
  readonly terms: readonly (Variation & Significance & { readonly name: string; readonly f: number })[];
  /** Measurement error. Absent without replicates. */
  readonly residual?: Variation;
  readonly total: Pick<Variation, 'df' | 'ss'>;
  /** The mean shape of each side. */
  readonly sides: readonly [Configuration, Configuration];
  /** The distance between each individual's sides: as it is, and once directional asymmetry is taken off. */
  readonly individuals: readonly { readonly name: string; readonly asymmetry: number; readonly fluctuating: number }[];
  readonly warnings: readonly string[];
}

function sidesOf(sample: Sample, { pairs, side, individual }: AsymmetryOptions): Sides {
  if (side === undefined && pairs) return mirroredSides(sample, pairs, individual);
  if (side !== undefined && individual !== undefined && !pairs) return matchedSides(sample, side, individual);
  throw new DataError('asymmetry needs either left-right pairs of landmarks, or columns for both side and individual.');
}

const NO_REPLICATES =
  'Without replicates, fluctuating asymmetry cannot be told from measurement error, and is not tested.';

const meansOf = (data: DenseMatrix, groups: Groups) => stackRows(groups.map((rows) => meanRow(data, rows)));

/** The F of each term when what it tests is undone at random: which individual a side is of; which side; which replicate. */
function permutedRatios({ symmetric, asymmetric, individuals }: Sides, withinSymmetric: number) {
  const [count, rows] = [individuals.length, symmetric.rows];
  const counts = individuals.map(({ length }) => length);
  const fluctuation = centred(asymmetric);
  const [middles, swings] = [centred(symmetric), fluctuation].map((data) => rowsOf(meansOf(data, individuals)));
  const bothSides = [1, -1].flatMap((sign) => middles.map((middle, at) => addScaled(middle.slice(), swings[at], sign)));
  const cells = rowsOf(compacted(stackRows(bothSides)));
  const differences = compacted(meansOf(asymmetric, individuals));
  const differenceSquares = sumOf(rowsOf(differences).map((row, at) => counts[at] * sumOfSquares(row)));
  const records = rows > count ? compacted(fluctuation) : undefined;
  const recordSquares = sumOfSquares(fluctuation.values);

  function individualRatio(order: Int32Array): number {
    const squares = [1, -1].map((sign) => {
      const parts = stackRows(
        counts.map((_, at) => addScaled(cells[order[at]].slice(), cells[order[count + at]], sign)),
      );
      const aboutZero = sumOf(counts.map((weight, at) => weight * sumOfSquares(rowOf(parts, at))));
      return aboutZero - sumOfSquares(weightedRows(parts, counts)) / rows;
    });
    return squares[0] / squares[1];
  }
  function sideRatio(random: Random): number {
    const signed = counts.map((weight) => (random.uniform() < 0.5 ? weight : -weight));
    const side = sumOfSquares(weightedRows(differences, signed)) / rows;
    return (side * (count - 1)) / (differenceSquares - side);
  }
  function interactionRatio(order: Int32Array): number {
    if (!records) return NaN;
    const dealt = individuals.map((own) => own.map((row) => order[row]));
    const among = sumOf(dealt.map((own) => own.length * sumOfSquares(meanRow(records, own))));
    return among / (count - 1) / ((recordSquares - among + withinSymmetric) / (2 * (rows - count)));
  }
  return (random: Random) => [
    individualRatio(random.shuffle(inOrder(2 * count))),
    sideRatio(random),
    interactionRatio(random.shuffle(inOrder(rows))),
  ];
}

/**
 * The individual × side Procrustes ANOVA (Klingenberg and McIntyre 1998; Klingenberg, Barluenga and Meyer 2002).
 * Superimposes the sides itself, so the sample may hold shapes as they were digitised.
 */
export function asymmetry(sample: Sample, options: AsymmetryOptions): AsymmetryAnova {
  const sides = sidesOf(sample, options);
  const { symmetric, asymmetric, individuals } = sides;
  const [count, rows] = [individuals.length, symmetric.rows];
  if (count < 2)
    throw new DataError(`asymmetry needs at least two individuals, but there is only "${sides.names[0]}".`);
  if (!(sumOfSquares(centred(asymmetric).values) > 1e-20 * rows))
    throw new DataError(
      'the two sides differ alike in every specimen, or not at all. Were the shapes made symmetric before?',
    );

  const [middle, directional] = [meanRow(symmetric), meanRow(asymmetric)];
  const among = (data: DenseMatrix, mean: Float64Array) =>
    sumOf(individuals.map((own) => own.length * squaredDistance(meanRow(data, own), mean)));
  const [withinSymmetric, withinAsymmetric] = [symmetric, asymmetric].map((data) =>
    sumOfSquares(centredWithin(data, individuals).values),
  );
  const squares = [
    among(symmetric, middle),
    rows * sumOfSquares(directional),
    among(asymmetric, directional),
    withinSymmetric + withinAsymmetric,
  ].map((ofOneSide) => 2 * ofOneSide);
  const total = sumOf(squares);
  const [individual, side, interaction, error] = [count - 1, 1, count - 1, 2 * (rows - count)].map((df, at) =>
    variation(squares[at], df, total),
  );
  const fluctuating = error.df > 0 ? interaction.ms / error.ms : NaN;
  const ratios = [individual.ms / interaction.ms, side.ms / interaction.ms, fluctuating];
  const tests = permutedValues(ratios, permutedRatios(sides, withinSymmetric), options).map(significanceOf);
  const meanSide = (sign: number, name: string) =>
    shapeLike(sample, addScaled(middle.slice(), directional, sign), name);
  return {
    terms: [individual, side, interaction].map((own, at) => ({
      name: ['individual', 'side', 'individual:side'][at],
      ...own,
      f: ratios[at],
      ...tests[at],
    })),
    residual: error.df > 0 ? error : undefined,
    total: { df: 2 * rows - 1, ss: total },
    sides: [meanSide(1, sides.sideNames[0]), meanSide(-1, sides.sideNames[1])],
    individuals: rowsOf(meansOf(asymmetric, individuals)).map((half, at) => ({
      name: sides.names[at],
      asymmetry: 2 * Math.sqrt(sumOfSquares(half)),
      fluctuating: 2 * Math.sqrt(squaredDistance(half, directional)),
    })),
    warnings: error.df > 0 ? [...sides.warnings] : [...sides.warnings, NO_REPLICATES],
  };
}
