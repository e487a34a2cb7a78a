import { create } from 'zustand';
import type { OnProgress } from '../../core/model/configuration.ts';
import { onProjectReplaced } from '../document/project.ts';
import { dismissErrorsOf, notify, reportError } from './notices.ts';

export interface Task {
  readonly id: number;
  readonly label: string;
  /** From 0 to 1; absent until the work reports any. */
  readonly done?: number;
  readonly secondsLeft?: number;
  cancel(): void;
}

/** Fits `RunOptions`, so that it can be passed straight to `pool.run`. */
export interface TaskContext {
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
  setLabel(label: string): void;
}

/** A file to hand to the user. Undefined if its task was cancelled or failed, which they have been told. */
export type Making = Promise<{ readonly name: string; readonly file: Blob | Uint8Array[] } | undefined>;

export const useTasks = create<{ readonly tasks: readonly Task[] }>(() => ({ tasks: [] }));

/** The bar moves no more often than this: without a GPU, each repaint takes a core from the work itself. */
const PROGRESS_SECONDS = 0.25;

const surviving = new Set<number>();
let lastId = 0;

/**
 * Runs long work with a progress bar and Cancel. Gives undefined if it was cancelled or failed; a failure is shown.
 * Opening another project cancels it, unless it is the work that opens one (`replacesProject`).
 */
export async function runTask<T>(
  label: string,
  work: (task: TaskContext) => Promise<T>,
  { replacesProject = false } = {},
): Promise<T | undefined> {
  const id = ++lastId;
  const controller = new AbortController();
  const started = performance.now();
  const update = (fields: Partial<Task>) =>
    useTasks.setState(({ tasks }) => ({
      tasks: tasks.map((task) => (task.id === id ? { ...task, ...fields } : task)),
    }));
  const remove = () => useTasks.setState(({ tasks }) => ({ tasks: tasks.filter((task) => task.id !== id) }));
  let shownAt = -Infinity;
  function onProgress(done: number) {
    const seconds = (performance.now() - started) / 1000;
    if (seconds - shownAt < PROGRESS_SECONDS && done < 1) return;
    shownAt = seconds;
    update({ done, secondsLeft: seconds > 1 && done > 0.02 ? (seconds * (1 - done)) / done : undefined });
  }
  function cancel() {
    controller.abort();
    remove();
  }
  dismissErrorsOf(label);
  if (replacesProject) surviving.add(id);
  useTasks.setState(({ tasks }) => ({ tasks: [...tasks, { id, label, cancel }] }));
  try {
    const value = await work({ signal: controller.signal, onProgress, setLabel: (text) => update({ label: text }) });
    return controller.signal.aborted ? undefined : value;
  } catch (error) {
    if (!controller.signal.aborted) reportError(error, label);
    return undefined;
  } finally {
    surviving.delete(id);
    remove();
  }
}

/** As `runTask`, for work that a second click or key press must not start again while it runs. */
export const runOnce: typeof runTask = async (label, work, options) => {
  if (!useTasks.getState().tasks.some((task) => task.label === label)) return runTask(label, work, options);
  notify({ tone: 'info', text: `${label} is under way. Wait for it, or cancel it.` });
  return undefined;
};

onProjectReplaced(() => {
  for (const task of useTasks.getState().tasks) if (!surviving.has(task.id)) task.cancel();
});
