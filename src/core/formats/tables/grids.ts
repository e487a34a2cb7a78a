import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { headText } from '../text/decode.ts';
import { isZip } from '../zip.ts';
import { gridOf, type Grid } from './grid.ts';
import { firstRows, textRows } from './rows.ts';
import { sheetsOf } from './workbook.ts';

/** The table of a text file, or those of a workbook's sheets; at least one. Of several, each is named `file/sheet`. */
export async function gridsOf(source: ByteSource): Promise<Grid[]> {
  const file = source.name;
  const head = await source.read(0, 1024);
  if (head[0] === 0xd0 && head[1] === 0xcf)
    throw new DataError('this is an old or a password-protected Excel file. Save it as .xlsx or .csv.', { file });
  if (!isZip(head)) {
    if (headText(head) === undefined) throw new DataError('this is neither text nor an Excel workbook.', { file });
    return [await gridOf(await textRows(source))];
  }
  const filled = [];
  for (const sheet of await sheetsOf(source)) if ((await firstRows(sheet)).length > 0) filled.push(sheet);
  if (filled.length === 0) throw new DataError('the workbook is empty.', { file });
  const several = filled.length > 1;
  return Promise.all(filled.map((rows) => gridOf(several ? { ...rows, file: `${file}/${rows.sheet}` } : rows)));
}
