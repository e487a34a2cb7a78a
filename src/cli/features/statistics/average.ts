import { studyOfShapes } from '../../../core/features/align/material.ts';
import { averagedSample } from '../../../core/features/statistics/analyses/repeatability.ts';
import { attributeRows } from '../../../core/formats/tables/attributes.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { landmarkFormatFor, saveCsv, saveStudy } from '../../io/output.ts';
import { printReport } from '../../io/terminal.ts';
import { typedAlignment } from '../align/alignment-flags.ts';
import { filesText, preparationOf } from '../align/prepare.ts';
import { loadMaterial, openWithTable, type MaterialFlags } from './load-material.ts';

interface AverageFlags extends MaterialFlags {
  readonly individual: string;
  readonly output: string;
  readonly tableOut?: string;
}

export async function average(files: string[], flags: AverageFlags): Promise<void> {
  landmarkFormatFor(flags.output);
  const opened = await openWithTable(files, flags);
  const material = await loadMaterial(opened, await preparationOf(opened, flags, typedAlignment(flags)), flags);
  const { names, shapes, sizes, table } = inFile(filesText([...files, flags.table]), () =>
    averagedSample(material, flags.individual),
  );
  await saveStudy(flags.output, studyOfShapes(material, shapes));
  if (flags.tableOut !== undefined) await saveCsv(flags.tableOut, attributeRows(table, names));
  printReport(flags.json, { names, centroidSize: sizes }, [
    `Averaged ${counted(material.inputs.length, 'specimen')} into ${counted(names.length, 'individual')}.`,
  ]);
}
