import { mergeLandmarks } from '../../../core/features/digitise/coincident.ts';
import { FOR_R } from '../../../core/formats/export.ts';
import { formatWithId } from '../../../core/formats/format-table.ts';
import { writableFormats } from '../../../core/formats/write.ts';
import { counted } from '../../../core/model/wording.ts';
import { UsageError } from '../../command.ts';
import { loadInput } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { saveMesh, saveResult } from '../../io/output.ts';
import { say } from '../../io/terminal.ts';

interface Options extends InputOptions {
  readonly output: string;
  readonly origins?: string;
  readonly as?: string;
  readonly template?: string;
  readonly mergeRepeats?: boolean;
}

export async function convert(files: string[], options: Options): Promise<void> {
  const format = options.as?.toLowerCase();
  if (format !== undefined && format !== FOR_R && !formatWithId(format))
    throw new UsageError(
      `--as takes one of ${writableFormats.map(({ id }) => id).join(', ')} or ${FOR_R}; not "${format}".`,
    );
  const input = await loadInput(options.template ? [...files, options.template] : files, {
    ...options,
    textured: true,
  });
  if (input.kind === 'mesh') {
    if (format !== undefined || options.mergeRepeats)
      throw new UsageError('--as and --merge-repeats are for landmarks, not for a mesh.');
    if (options.origins !== undefined) throw new UsageError('--origins is for landmarks, not for a mesh.');
    return saveMesh(options.output, input.mesh);
  }
  const study = options.mergeRepeats ? mergeLandmarks(input.study) : input.study;
  await saveResult(options, study, format);
  if (options.mergeRepeats)
    say(
      `Merged ${counted(input.study.template.landmarks.length - study.template.landmarks.length, 'repeated landmark')}.`,
    );
}
