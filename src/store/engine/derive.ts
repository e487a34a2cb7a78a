import { useEffect } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { DataError } from '../../core/model/data-error.ts';
import { sameSource } from '../../core/model/sameness.ts';
import type { Project } from '../../core/project/project.ts';
import { eitherSignal } from '../../workers/channel/either-signal.ts';
import { useFiles } from '../document/files.ts';
import { currentProject, onProjectReplaced, useProject } from '../document/project.ts';
import { messageOf } from './notices.ts';
import { runTask, type TaskContext } from './tasks.ts';

/** Where a derived result stands. There is a `value` only while it is current: an old one must be asked for as `old`. */
export interface Status<Value> {
  /** `stale` has an old value and no work under way; `none` has neither. */
  readonly state: 'none' | 'running' | 'current' | 'stale' | 'refused';
  readonly value?: Value;
  readonly old?: Value;
  /** Why it was refused. */
  readonly reason?: string;
}

/** Gives the current value of another result. While that has none, the result that asked has its status. */
export type Get = <Value, Asked>(from: Derived<Value, Asked>, ...asked: [Asked] extends [void] ? [] : [Asked]) => Value;

interface Declaration<Source, Asked> {
  /** All that the value depends on, compared by `sameSource`. Undefined while there is nothing to work out. */
  source(project: Project, get: Get, asked: Asked): Source | undefined;
  /** One value is kept for each key, and new work calls off the old of its key. Default: one for all. */
  key?(asked: Asked): string;
}

/** Quick enough to be made whenever it is looked at. */
interface Made<Source, Value, Asked> extends Declaration<Source, Asked> {
  make(source: Source): Value;
}

interface Computed<Source, Value, Asked> extends Declaration<Source, Asked> {
  /** Of its task in the bar. Without one it shows none. */
  readonly label?: string;
  compute(source: Source, task: TaskContext, old?: Value): Promise<Value>;
  /** For a value that the project itself keeps. */
  readonly saved?: {
    read(project: Project): Value | undefined;
    holds(value: Value, source: Source): boolean;
    write(value: Value): void;
  };
}

interface Attempt<Source> {
  readonly source: Source;
  readonly stop: AbortController;
  done?: Promise<void>;
  refusal?: { readonly reason: string; readonly error: unknown };
}

/** A status, and the work that stands between it and a value: its own, or that of a result which it needs. */
interface Look<Value> {
  readonly status: Status<Value>;
  readonly attempt?: Attempt<unknown>;
  readonly error?: unknown;
  begin?(): Attempt<unknown>;
}

export interface Derived<Value, Asked = void> {
  look(asked: Asked): Look<Value>;
  /** The status, kept up to date. It starts no work. */
  useStatus(asked: Asked): Status<Value>;
  /** The same, and works out whatever is missing or stale for as long as the component is mounted. */
  use(asked: Asked): Status<Value>;
  /** The value for the project as it is when the work ends. A refusal is tried once more, and then thrown. */
  ensure(asked: Asked): Promise<Value>;
  /** As `ensure`, where the status is on show and so tells of a refusal. */
  start(asked: Asked): Promise<void>;
}

const useChanges = create(() => ({}));
const changed = () => useChanges.setState({});
useProject.subscribe(changed);

class Waiting {
  constructor(readonly on: Look<unknown>) {}
}

const get: Get = (from, ...[asked]) => {
  const look = from.look(asked as never);
  if (look.status.state !== 'current') throw new Waiting(look);
  return look.status.value!;
};

/** A result that names its sources, and so knows when it is out of date. It never falls back on other data. */
export function derive<Source, Value, Asked = void>(
  declared: Made<Source, Value, Asked> | Computed<Source, Value, Asked>,
): Derived<Value, Asked> {
  interface Slot {
    result?: { source: Source; readonly value: Value };
    attempt?: Attempt<Source>;
  }
  const slots = new Map<string, Slot>();
  onProjectReplaced(() => {
    for (const { attempt } of slots.values()) attempt?.stop.abort();
    slots.clear();
    changed();
  });

  // A scan that has been linked again may be all that a refusal lacked.
  useFiles.subscribe(() => {
    for (const slot of slots.values()) {
      const error = slot.attempt?.refusal?.error;
      if (error instanceof DataError && error.place.file) slot.attempt = undefined;
    }
    changed();
  });

  function begin(
    { label, compute, saved }: Computed<Source, Value, Asked>,
    slot: Slot,
    source: Source,
  ): Attempt<Source> {
    slot.attempt?.stop.abort();
    const attempt: Attempt<Source> = (slot.attempt = { source, stop: new AbortController() });
    async function work(task: TaskContext): Promise<void> {
      const signal = eitherSignal(task.signal, attempt.stop.signal);
      try {
        const value = await compute(source, { ...task, signal }, slot.result?.value);
        signal.throwIfAborted();
        slot.attempt = undefined;
        if (saved) saved.write(value);
        else slot.result = { source, value };
      } catch (error) {
        if (!signal.aborted && !(error instanceof DataError)) console.error(error);
        attempt.refusal = signal.aborted
          ? { reason: `${label ?? 'The work'} was stopped.`, error: signal.reason }
          : { reason: messageOf(error), error };
      }
      changed();
    }
    attempt.done = label ? runTask(label, work) : work({ signal: attempt.stop.signal, onProgress() {}, setLabel() {} });
    changed();
    return attempt;
  }

  function look(asked: Asked): Look<Value> {
    const key = declared.key?.(asked) ?? '';
    const slot = slots.get(key) ?? {};
    slots.set(key, slot);
    const project = currentProject();
    const saved = 'saved' in declared ? declared.saved : undefined;
    const old = saved ? saved.read(project) : slot.result?.value;
    const idle = old === undefined ? 'none' : 'stale';
    try {
      const source = declared.source(project, get, asked);
      if (source === undefined) return { status: { state: 'none' } };
      if (saved ? old !== undefined && saved.holds(old, source) : sameSource(slot.result?.source, source)) {
        // The next comparison is then one of identity.
        if (slot.result) slot.result.source = source;
        return { status: { state: 'current', value: old } };
      }
      if ('make' in declared)
        return { status: { state: 'current', value: (slot.result = { source, value: declared.make(source) }).value } };
      const attempt = sameSource(slot.attempt?.source, source) ? slot.attempt : undefined;
      const { reason, error } = attempt?.refusal ?? {};
      const state = reason ? 'refused' : attempt ? 'running' : idle;
      return { status: { state, old, reason }, attempt, error, begin: () => begin(declared, slot, source) };
    } catch (error) {
      if (error instanceof DataError) return { status: { state: 'refused', old, reason: messageOf(error) }, error };
      if (!(error instanceof Waiting)) throw error;
      const { state, reason } = error.on.status;
      return { ...error.on, status: { state: state === 'none' ? idle : state, old, reason } };
    }
  }

  async function ensure(asked: Asked): Promise<Value> {
    const { generation } = useProject.getState();
    const tried = new Set<unknown>();
    while (generation === useProject.getState().generation) {
      const { status, attempt, error, begin: start } = look(asked);
      if (status.state === 'current') return status.value!;
      if (!start || (status.state === 'refused' && tried.has(attempt)))
        throw error ?? new DataError('there is nothing to work out.');
      const next = status.state === 'running' ? attempt : start();
      tried.add(next);
      await next?.done;
    }
    throw new DOMException('Another project was opened.', 'AbortError');
  }

  const useStatus = (asked: Asked) => useChanges(useShallow(() => look(asked).status));

  return {
    look,
    useStatus,
    use: function useDerived(asked) {
      const status = useStatus(asked);
      useEffect(() => {
        const { attempt, begin: start } = look(asked);
        if (!attempt) start?.();
      });
      return status;
    },
    ensure,
    start: (asked) =>
      ensure(asked).then(
        () => {},
        () => {},
      ),
  };
}
