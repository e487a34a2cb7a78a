import type { ReadOptions } from '../../../core/formats/landmark-format.ts';
import type { FoundSurface } from '../../../core/formats/study/surfaces.ts';
import { question } from '../../engine/question.ts';

export interface Doubt {
  readonly doubt: string;
  readonly choices: readonly { readonly label: string; readonly options: ReadOptions }[];
}

export const howToRead = question<Doubt & { files: readonly string[]; preview: string }, ReadOptions>();

export const asNewStudy = question<{ reason: string }, true>();

/** For an unpaired file: the specimen that it belongs to, a specimen of its own, or no part in the study. */
export type Pairing = { readonly specimen: string } | 'new' | 'skip';

/** `specimens` are those without a surface. */
export const howToPair = question<{ found: readonly FoundSurface[]; specimens: readonly string[] }, Pairing[]>();
