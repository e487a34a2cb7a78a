import type { DenseMatrix } from '../../linalg/dense.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { LandmarkPair } from '../../model/template.ts';
import { listed, listedNames } from '../../model/wording.ts';
import { align } from '../../shape/procrustes.ts';
import { superimpose } from '../../shape/superimposition.ts';
import { relabelledMirror } from '../../shape/symmetry.ts';
import { complete, factorOf, membersOf } from '../samples/attributes.ts';
import { stackRows } from '../samples/rows.ts';
import type { Sample } from '../samples/sample.ts';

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

function halves(couples: readonly (readonly [Configuration, Configuration])[]) {
  const combined = (sign: number) =>
    stackRows(
      couples.map(([first, second]) =>
        first.coordinates.map((value, at) => (value + sign * second.coordinates[at]) / 2),
      ),
    );
  return { symmetric: combined(1), asymmetric: combined(-1) };
}

/** Object symmetry: the two sides are each specimen and its relabelled mirror image. */
export function mirroredSides(sample: Sample, pairs: readonly LandmarkPair[], individual?: string): Sides {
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
export function matchedSides(sample: Sample, side: string, individual: string): Sides {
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
  let row = 0;
  return {
    ...halves(
      bySide.flatMap(([first, second]) => first.map((one, at) => [aligned[one], aligned[second[at]]] as const)),
    ),
    names: factor.levels,
    individuals: bySide.map(([first]) => first.map(() => row++)),
    sideNames: [sides.levels[0], sides.levels[1]],
    warnings: [],
  };
}
