import type { Configuration, Dimensions } from './configuration.ts';
import type { Placement } from './placement.ts';
import { emptyTable, type Table } from './table.ts';
import { plainTemplate, type Template } from './template.ts';

/** A file that the study refers to but does not hold. Two references with one `id` mean the same bytes. */
export interface FileReference {
  readonly id: string;
  readonly name: string;
  readonly size: number;
}

/** The scan or picture that a specimen's landmarks sit on. */
export interface Surface {
  readonly kind: 'mesh' | 'photo';
  readonly file: FileReference;
  /** Textures and material files that a mesh names. */
  readonly companions?: readonly FileReference[];
}

/** A line as the user drew it on one specimen, from which a curve's semilandmarks are spaced. */
export interface DrawnCurve {
  /** Index into the template's curves; absent for a line that no curve uses yet. */
  readonly curve?: number;
  /** The clicked points in order, ends included, laid out like a configuration's coordinates. */
  readonly handles: Float64Array;
  readonly closed?: boolean;
}

/** Its coordinates are in its own space and in real units: what analyses get. */
export interface Specimen extends Configuration {
  /** Unique within a study. */
  readonly name: string;
  readonly surface?: Surface;
  /** The mesh or picture that the specimen's landmark file names, whether or not it was found. */
  readonly surfaceName?: string;
  /** Units per pixel of its photo: a pixel position is a coordinate divided by this. Default: 1. */
  readonly scale?: number;
  /** Left out of analyses. */
  readonly excluded?: boolean;
  /** Landmarks that the user marked as absent. Missing ones that are not listed are still to be placed. */
  readonly skipped?: readonly number[];
  /** Landmarks that no edit may move. */
  readonly locked?: readonly number[];
  /** By landmark, for the points that were not placed by hand or read from a file. See `placeLandmarks`. */
  readonly placements?: readonly (Placement | undefined)[];
  readonly drawn?: readonly DrawnCurve[];
}

/** What the files stated about their coordinates. Anything absent was not stated. */
export interface Space {
  readonly axes?: 'RAS' | 'LPS';
  readonly unit?: string;
  /** For pictures: whether y runs up from the bottom edge or down from the top one. */
  readonly yAxis?: 'up' | 'down';
  /** For pictures: set where pixels are counted from 1, so that every coordinate is one pixel more. */
  readonly firstPixel?: 1;
}

export interface Study {
  readonly dims: Dimensions;
  readonly template: Template;
  /** Each has one slot for every landmark of the template. */
  readonly specimens: readonly Specimen[];
  readonly table: Table;
  readonly space: Space;
}

export const emptyStudy: Study = { dims: 3, template: plainTemplate(0), specimens: [], table: emptyTable, space: {} };

export function includedSpecimens(study: Study): Specimen[] {
  return study.specimens.filter((specimen) => !specimen.excluded);
}

export const hasMesh = ({ surface }: Specimen): boolean => surface?.kind === 'mesh';

/** A specimen with every landmark still to be placed. */
export function blankSpecimen(name: string, dims: Dimensions, landmarks: number): Specimen {
  return { name, dims, coordinates: new Float64Array(landmarks * dims).fill(NaN) };
}

/** A copy of the study in which `change` has been applied to the named specimen. */
export function withSpecimen(study: Study, name: string, change: (specimen: Specimen) => Specimen): Study {
  return { ...study, specimens: study.specimens.map((each) => (each.name === name ? change(each) : each)) };
}

/** Which way y is drawn in a 2D study. Where the files did not say, it runs down on photos and up otherwise. */
export function screenY({ dims, space, specimens }: Study): Space['yAxis'] {
  if (dims === 3) return undefined;
  return space.yAxis ?? (specimens.some(({ surface }) => surface?.kind === 'photo') ? 'down' : 'up');
}
