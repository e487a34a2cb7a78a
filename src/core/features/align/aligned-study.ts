import { landmarkCount } from '../../model/configuration.ts';
import { estimatedLandmarks, withSlots } from '../../model/placement.ts';
import { hasMesh, type Specimen, type Study } from '../../model/study.ts';
import { emptyTable } from '../../model/table.ts';
import { slotsNamed, type Template } from '../../model/template.ts';
import { namesOf } from '../../model/wording.ts';
import { semilandmarksOf } from '../../sliding/plan.ts';
import { withSlidPoints } from '../../sliding/preparation.ts';
import { keptCouples, withAllSlots, type AlignedSet } from './aligned-set.ts';

/** The template of the kept landmarks. A pair, link or measurement that has lost a landmark goes; a curve skips it. */
export function keptTemplate(template: Template, kept: readonly number[]): Template {
  if (kept.length === template.landmarks.length) return template;
  const slotsOf = (landmarks: readonly number[]) => slotsNamed(kept, landmarks).filter((slot) => slot >= 0);
  const whole = template.measurements.filter(({ landmarks }) => slotsOf(landmarks).length === landmarks.length);
  const parts = <T extends { readonly landmarks: readonly number[] }>(all: readonly T[], least: number) =>
    all
      .map((part) => ({ ...part, landmarks: slotsOf(part.landmarks) }))
      .filter(({ landmarks }) => landmarks.length >= least);
  return {
    landmarks: kept.flatMap((landmark) => template.landmarks[landmark] ?? []),
    curves: parts(template.curves, 3),
    pairs: keptCouples(template.pairs, kept),
    links: keptCouples(template.links, kept),
    groups: parts(template.groups, 1),
    measurements: parts(whole, 2),
  };
}

/** The set's inputs with all that the study knows of their points, of which an alignment keeps only the estimates. */
export function inputsWithOrigins({ specimens, template }: Study, set: AlignedSet, slid = set.slid): Specimen[] {
  const digitised = new Map(specimens.map((specimen) => [specimen.name, specimen]));
  const semilandmarks = slid ? semilandmarksOf(template) : {};
  const whole = set.kept.length === set.landmarks.length;
  return set.inputs.map((input) => {
    const own = digitised.get(input.name);
    if (!own) return input;
    if (whole) return withSlidPoints(own, input.coordinates, semilandmarks);
    return withSlots(withSlidPoints(own, withAllSlots(input, set).coordinates, semilandmarks), set.kept);
  });
}

/** What of an aligned set can be written as a landmark file. */
export type AlignedPart = 'aligned' | 'mean' | 'asymmetric';

/** A part of the aligned set as a study. Points keep their origins; anatomical axes no longer hold, nor units once scaled. */
export function alignedStudy(study: Study, set: AlignedSet, part: AlignedPart = 'aligned'): Study {
  const shapes = part === 'asymmetric' ? (set.symmetry?.asymmetric ?? []) : set.aligned;
  const template = keptTemplate(study.template, set.kept);
  if (template.landmarks.length !== landmarkCount(set.mean)) throw new Error('The set is not of this study.');
  const inputs = inputsWithOrigins(study, set);
  const specimens = shapes.map((shape, at) => ({ ...shape, name: inputs[at].name, placements: inputs[at].placements }));
  return {
    dims: study.dims,
    template,
    specimens: part === 'mean' ? [{ ...set.mean, name: 'mean' }] : specimens,
    table: part === 'mean' ? emptyTable : study.table,
    space: { unit: set.options.scale ? undefined : study.space.unit, yAxis: study.space.yAxis },
  };
}

/** One row a specimen under a row of headings. */
export function sizeTable({ inputs, centroidSize, distanceToMean, symmetry }: AlignedSet): (string | number)[][] {
  const columns: [string, readonly (string | number)[]][] = [
    ['name', namesOf(inputs)],
    ['centroidSize', centroidSize],
    ['distanceToMean', distanceToMean],
    ['estimatedLandmarks', inputs.map((input) => estimatedLandmarks(input).length)],
  ];
  if (symmetry)
    columns.push(['asymmetry', symmetry.asymmetry], ['fluctuatingAsymmetry', symmetry.fluctuatingAsymmetry]);
  return [columns.map(([heading]) => heading), ...inputs.map((_, at) => columns.map(([, values]) => values[at]))];
}

/** The meshes of the aligned specimens with the moves that align them, and the names of the specimens that have none. */
export function alignedMeshesOf({ specimens }: Study, { inputs, transforms }: AlignedSet) {
  const surfaces = new Map(specimens.filter(hasMesh).map(({ name, surface }) => [name, surface]));
  const meshes = inputs.flatMap(({ name }, at) => {
    const surface = surfaces.get(name);
    return surface ? [{ name, surface, transform: transforms[at] }] : [];
  });
  return { meshes, without: namesOf(inputs).filter((name) => !surfaces.get(name)) };
}
