import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import type { ResultFlags } from '../../io/input-options.ts';

export type CommonFlags = ResultFlags & { readonly workers?: number };

export function onlySpecimen({ specimens }: Study, file: string, flag: string): Specimen {
  if (specimens.length === 1) return specimens[0];
  throw new DataError(`${flag} takes one shape, but this holds ${counted(specimens.length, 'specimen')}.`, { file });
}
