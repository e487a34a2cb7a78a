import { create } from 'zustand';
import { DataError } from '../../core/model/data-error.ts';
import { capitalised } from '../../core/model/wording.ts';
import { WorkerDied } from '../../workers/channel/job-worker.ts';
import { useProject } from '../document/project.ts';

export interface Notice {
  /** Information fades by itself unless it has details or an action; the rest stay until dismissed or outdated. */
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  /** Lines shown on request. */
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
  /** A notice replaces the one with the same key. Default: its text. */
  readonly key?: string;
  /** It offers to undo the edit just made, and goes with the next one, so that it cannot undo something else. */
  readonly untilEdit?: boolean;
  /** Of an error: what was tried, such as a control's id or a task's label. Trying that again takes the error away. */
  readonly source?: string;
}

export interface ShownNotice extends Notice {
  readonly key: string;
  /** When it appeared, in milliseconds. */
  readonly since: number;
}

export const useNotices = create<{ readonly notices: readonly ShownNotice[] }>(() => ({ notices: [] }));

function dismissWhere(goes: (notice: ShownNotice) => boolean): void {
  const { notices } = useNotices.getState();
  if (notices.some(goes)) useNotices.setState({ notices: notices.filter((notice) => !goes(notice)) });
}

export const dismiss = (key: string): void => dismissWhere((notice) => notice.key === key);

/** Takes away the errors of something that is being tried again. They come back if their cause is still there. */
export const dismissErrorsOf = (source: string): void => dismissWhere((notice) => notice.source === source);

export function notify(notice: Notice): void {
  const key = notice.key ?? notice.text;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.key !== key), { ...notice, key, since: Date.now() }],
  }));
}

/** In milliseconds. */
export const readingTime = ({ text }: Notice): number => 3000 + 45 * text.length;

/** Dismisses a notice once it could be read: the click that ends a wrong entry may also be an edit. */
export function retire(notice: ShownNotice): void {
  setTimeout(() => dismissWhere((other) => other === notice), notice.since + readingTime(notice) - Date.now());
}

// What was thrown at one state of the project says nothing of the next, and no error is about another project.
useProject.subscribe(({ project, generation }, before) => {
  if (project === before.project) return;
  dismissWhere(({ untilEdit }) => untilEdit === true);
  for (const notice of useNotices.getState().notices) {
    const leftBehind = generation !== before.generation && notice.tone === 'error' && !notice.action;
    if (notice.source !== undefined || leftBehind) retire(notice);
  }
});

export const isCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** What to tell the user about something thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof DataError) return error.place.file ? error.message : capitalised(error.message);
  if (error instanceof WorkerDied) return `${error.message} Your study is intact; try again.`;
  return `Something went wrong in morphoscope: ${error instanceof Error ? error.message : String(error)}`;
}

/** Shows an error, unless it is the user's own Cancel. It stays until `source` is tried again or the project changes. */
export function reportError(error: unknown, source = ''): void {
  if (isCancelled(error)) return;
  if (!(error instanceof DataError)) console.error(error);
  notify({ tone: 'error', text: messageOf(error), source });
}

/** Runs an action of the user's, and shows what it throws in place of what `source` threw before. */
export function attempt(action: () => unknown, source?: string): void {
  const report = (error: unknown) => reportError(error, source);
  if (source) dismissErrorsOf(source);
  try {
    const outcome = action();
    if (outcome instanceof Promise) outcome.catch(report);
  } catch (error) {
    report(error);
  }
}
