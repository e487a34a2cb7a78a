import { create } from 'zustand';
import { DataError } from '../core/model/data-error.ts';
import { capitalised } from '../core/model/wording.ts';
import { WorkerDied } from '../workers/job-worker.ts';

export interface Notice {
  /** Information fades by itself unless it has details or an action; the rest stay until dismissed. */
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  /** Lines shown on request. */
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
  /** A notice replaces the one with the same key. Default: its text. */
  readonly key?: string;
}

export const useNotices = create<{ readonly notices: readonly (Notice & { key: string })[] }>(() => ({ notices: [] }));

export function dismiss(key: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.key !== key) }));
}

export function notify(notice: Notice): void {
  const key = notice.key ?? notice.text;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.key !== key), { ...notice, key }],
  }));
}

export const isCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** What to tell the user about something thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof DataError) return error.place.file ? error.message : capitalised(error.message);
  if (error instanceof WorkerDied) return `${error.message} Your study is intact; try again.`;
  return `Something went wrong in morphoscope: ${error instanceof Error ? error.message : String(error)}`;
}

/** Shows an error, unless it is the user's own Cancel. */
export function reportError(error: unknown): void {
  if (isCancelled(error)) return;
  if (!(error instanceof DataError)) console.error(error);
  notify({ tone: 'error', text: messageOf(error) });
}

/** Runs an action of the user's, and shows what it throws. */
export function attempt(action: () => unknown): void {
  try {
    const outcome = action();
    if (outcome instanceof Promise) outcome.catch(reportError);
  } catch (error) {
    reportError(error);
  }
}
