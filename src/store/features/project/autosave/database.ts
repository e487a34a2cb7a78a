import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { z } from 'zod';

/** What the list of autosaved studies shows, and what two tabs compare before either writes. */
export const summarySchema = z.object({
  id: z.string(),
  /** Goes up with every save. */
  revision: z.number(),
  name: z.string(),
  /** In milliseconds since 1970. */
  savedAt: z.number(),
  specimens: z.number(),
  landmarks: z.number(),
  /** The ids of the files that it refers to. */
  files: z.array(z.string()),
  /** The fingerprint of the files that the command line named, if it began with those. */
  source: z.string().optional(),
});

export type Summary = z.output<typeof summarySchema>;

interface Schema extends DBSchema {
  summaries: { key: string; value: unknown };
  /** A project's record, its specimens' names in order, and one record for each, so that an edit writes little. */
  parts: { key: [study: string, part: string]; value: unknown };
  /** By file id. Studies that are copies of each other share them. */
  files: { key: string; value: Blob };
}

export type Database = IDBPDatabase<Schema>;

let opening: Promise<Database> | undefined;

/** Connects on first use, and again after the browser has closed the connection. */
export function database(): Promise<Database> {
  const forget = () => void (opening = undefined);
  const connect = async () =>
    openDB<Schema>('morphoscope', 1, {
      upgrade(created) {
        for (const store of ['summaries', 'parts', 'files'] as const) created.createObjectStore(store);
      },
      blocking(_from, _to, event) {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
  opening ??= connect().catch((error: unknown) => {
    forget();
    throw error;
  });
  return opening;
}

export const STORAGE_FULL = 'the browser’s storage is full';

const CAUSES: Record<string, string> = {
  QuotaExceededError: STORAGE_FULL,
  TimeoutError: 'the browser’s storage does not answer',
  VersionError: 'the browser’s storage belongs to a newer morphoscope, and is left as it is',
  SecurityError: 'the browser blocks its storage for this address',
  NotReadableError: 'a file has been moved or changed since it was opened',
};

/** Why the browser's store failed, as the end of a sentence. A cause that we do not know is given in the browser's words. */
export function causeOf(error: unknown): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name in CAUSES) return CAUSES[name];
  if (/blob/i.test(message)) return 'the browser would not store files, as happens in a private window';
  return `the browser’s storage failed (“${message || name}”)`;
}
