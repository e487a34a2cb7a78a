import type { InputOptions } from '../../input-options.ts';
import { loadInput } from '../../input.ts';
import { saveMesh, saveStudy } from '../../output.ts';

interface Options extends InputOptions {
  readonly output: string;
  readonly as?: string;
  readonly template?: string;
}

export async function convert(files: string[], options: Options): Promise<void> {
  const input = await loadInput(options.template ? [...files, options.template] : files, {
    ...options,
    textured: true,
  });
  if (input.kind === 'mesh') await saveMesh(options.output, input.mesh);
  else await saveStudy(options.output, input.study, options.as);
}
