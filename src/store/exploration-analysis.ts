import { useEffect } from 'react';
import { DataError } from '../core/model/data-error.ts';
import { eitherSignal } from '../workers/either-signal.ts';
import type { RunOptions } from '../workers/job-worker.ts';
import { messageOf } from './notices.ts';
import { createResultStore, sameSource } from './results.ts';
import { runTask } from './tasks.ts';

/** Neither field is set while the work runs. */
export interface Outcome<Value> {
  readonly value?: Value;
  /** Why there is no value. */
  readonly error?: string;
}

export interface Analysis<Source, Value> {
  /** Works it out, unless that has been done for this source. */
  ensure(source: Source): Promise<Outcome<Value>>;
  /** The outcome for this source and no other. Starts the work when the source changes. */
  useOutcome(source: Source | undefined): Outcome<Value>;
  /** Forgets a failure, so that the work is tried again. */
  retry(): void;
}

const PENDING = {};

/** A result that follows its source by itself. New work calls off what it replaces. */
export function createAnalysis<Source, Value>(
  label: string,
  compute: (source: Source, options: RunOptions) => Promise<Value>,
): Analysis<Source, Value> {
  const useStore = createResultStore<Outcome<Value>, Source>();
  let running: { source: Source; outcome: Promise<Outcome<Value>>; controller: AbortController } | undefined;

  async function run(source: Source, replaced: AbortSignal): Promise<Outcome<Value>> {
    const outcome = await runTask<Outcome<Value>>(label, async ({ signal, onProgress }) => {
      try {
        return { value: await compute(source, { signal: eitherSignal(signal, replaced), onProgress }) };
      } catch (error) {
        if (error instanceof DataError) return { error: messageOf(error) };
        throw error;
      }
    });
    const value = outcome ?? { error: `${label} was stopped.` };
    if (!replaced.aborted) {
      running = undefined;
      useStore.setState({ result: { value, source } });
    }
    return value;
  }

  function start(source: Source): Promise<Outcome<Value>> {
    if (running && sameSource(running.source, source)) return running.outcome;
    running?.controller.abort();
    const controller = new AbortController();
    running = { source, controller, outcome: run(source, controller.signal) };
    return running.outcome;
  }

  return {
    async ensure(source) {
      const { result } = useStore.getState();
      return result?.value.value !== undefined && sameSource(result.source, source) ? result.value : start(source);
    },
    useOutcome(source) {
      const result = useStore((state) => state.result);
      const holds = result !== undefined && sameSource(result.source, source);
      useEffect(() => {
        if (source !== undefined && !holds) void start(source);
      });
      return holds ? result.value : PENDING;
    },
    retry() {
      if (useStore.getState().result?.value.error) useStore.setState({ result: undefined });
    },
  };
}
