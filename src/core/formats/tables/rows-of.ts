import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { headText } from '../text/decode.ts';
import { textRows, type Rows } from './rows.ts';

export async function rowsOf(source: ByteSource): Promise<Rows> {
  const head = await source.read(0, 1024);
  if (headText(head) === undefined)
    throw new DataError('this is neither text nor an Excel workbook.', { file: source.name });
  return textRows(source);
}
