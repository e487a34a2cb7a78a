import { z } from 'zod';
import { DataError } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { notify } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';

const listingSchema = z.object({ fingerprint: z.string(), names: z.array(z.string()).min(1) });

export type NamedFiles = z.output<typeof listingSchema>;

/** What the command line named. Undefined if it named nothing, on a static host, and offline. */
export async function listNamedFiles(): Promise<NamedFiles | undefined> {
  try {
    const response = await fetch('named-files.json', { signal: AbortSignal.timeout(10_000) });
    return listingSchema.safeParse(await response.json()).data;
  } catch {
    return undefined;
  }
}

/** Fetches those of the named files that are `wanted`. One that cannot be read is reported, and does not stop the rest. */
export async function fetchNamedFiles({ names }: NamedFiles, wanted = (_name: string) => true): Promise<File[]> {
  const chosen = [...names.entries()].filter(([, name]) => wanted(name));
  const fetched = await runTask(`Reading ${counted(chosen.length, 'file')}`, async ({ signal, onProgress }) => {
    const files: File[] = [];
    const failed: string[] = [];
    for (const [index, name] of chosen) {
      try {
        const response = await fetch(`named-files/${index}`, { signal });
        if (!response.ok) throw new DataError('it can no longer be read.');
        const lastModified = Date.parse(response.headers.get('Last-Modified') ?? '');
        files.push(new File([await response.blob()], name, { lastModified }));
      } catch (error) {
        signal.throwIfAborted();
        failed.push(`${name}: ${error instanceof DataError ? error.message : 'the browser could not take it in.'}`);
      }
      onProgress((files.length + failed.length) / chosen.length);
    }
    const text = `${counted(failed.length, 'file')} named on the command line could not be read. Try dropping them on the window.`;
    if (failed.length > 0) notify({ tone: 'warning', text, details: failed });
    return files;
  });
  return fetched ?? [];
}
