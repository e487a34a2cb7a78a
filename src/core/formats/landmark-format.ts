import type { Dimensions, OnProgress } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Space, Specimen, Study } from '../model/study.ts';
import type { Template } from '../model/template.ts';
import type { ByteSource } from './byte-source.ts';
import { unpadded } from './text/lines.ts';

/** What settles a file that cannot tell. A file that can tell ignores `dims` and `landmarks`. */
export interface ReadOptions {
  /** The id of a format, such as `tps`. Default: found from the content, then the extension. */
  readonly format?: string;
  readonly dims?: Dimensions;
  /** Landmarks in each specimen, where several are stacked in bare rows of coordinates. */
  readonly landmarks?: number;
  readonly onProgress?: OnProgress;
}

/** What a reader found, before specimens are named and checked. */
export interface Reading {
  readonly dims: Dimensions;
  /** All of one length. The name is empty where the file gives none. */
  readonly specimens: readonly Specimen[];
  /** Absent parts are plain: numbered, fixed landmarks and no lines. */
  readonly template?: Partial<Template>;
  /** One row of cells for each specimen. */
  readonly attributes?: { readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] };
  readonly space?: Space;
  readonly warnings?: readonly string[];
  /** Set where a point that is 9999 on every axis is a placeholder, though the file does not declare it. */
  readonly ninesAreMissing?: boolean;
  /** Set where bare rows were read as one specimen, but look like several of so many landmarks. */
  readonly stackedBy?: number;
}

/** What a study can have and a format can lack. */
export type Feature =
  | 'landmarkNames'
  | 'curves'
  | 'surface'
  | 'links'
  | 'groups'
  | 'attributes'
  | 'missing'
  | 'axes'
  | 'unit'
  | 'scale'
  | 'drawn';

export interface LandmarkWriter {
  /** Whether one file holds a whole study. Otherwise each specimen gets its own. */
  readonly several: boolean;
  readonly dims: readonly Dimensions[];
  readonly keeps: readonly Feature[];
  /** For formats of points on pictures: the direction of y. */
  readonly yAxis?: 'up' | 'down';
  readonly firstPixel?: 1;
  /** The nearest name that the format can hold, for a specimen and for a landmark. */
  readonly specimenName?: (name: string) => string;
  readonly landmarkName?: (name: string) => string;
  /** What changes besides the loss of whole features. */
  readonly changes?: (study: Study) => string[];
  /** The text of one file, in pieces. */
  write(study: Study): Iterable<string>;
}

export interface LandmarkFormat {
  readonly id: string;
  readonly label: string;
  /** In lower case, with the dot. The first is the one written. */
  readonly extensions: readonly string[];
  /** Whether the start of a file, with LF line ends, is surely this format's. */
  recognises?(head: string): boolean;
  read(source: ByteSource, options: ReadOptions): Promise<Reading>;
  readonly writer?: LandmarkWriter;
  /** Set for tables, which may hold attributes or sliders instead of landmarks. */
  readonly isTable?: boolean;
}

/** A file that does not tell whether its points are in 2D or in 3D. */
export class AmbiguousFile extends DataError {
  /** The doubt alone, without the command line's way to settle it. */
  readonly doubt: string;

  constructor(file: string, doubt: string) {
    super(`${doubt} Say which with --dims 2 or --dims 3.`, { file });
    this.doubt = doubt;
  }
}

/** The dimension of specimens of `columns` numbers each, given what the user or the layout says. */
export function dimsFor(columns: number, file: string, stated?: Dimensions): Dimensions {
  const fitting = ([2, 3] as const).filter((dims) => columns % dims === 0 && (stated ?? dims) === dims);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length === 0)
    throw new DataError(`${columns} numbers a specimen do not make points in ${stated ?? '2D or 3'}D.`, { file });
  const doubt = `${columns} numbers a specimen may be ${columns / 2} landmarks in 2D or ${columns / 3} in 3D.`;
  throw new AmbiguousFile(file, doubt);
}

/** A name for a line of its own. */
export const onOneLine = (name: string): string => unpadded(name.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '));
