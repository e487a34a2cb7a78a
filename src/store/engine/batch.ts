import { DataError } from '../../core/model/data-error.ts';
import type { Specimen, Study } from '../../core/model/study.ts';
import { counted } from '../../core/model/wording.ts';
import { pool } from '../../workers/channel/browser-pool.ts';
import { mapInOrder } from '../../workers/channel/in-order.ts';
import { WorkerDied, type RunOptions } from '../../workers/channel/job-worker.ts';
import { currentStudy, editStudy, onProjectReplaced, useProject } from '../document/project.ts';
import { dismiss, notify } from './notices.ts';
import { runOnce, type TaskContext } from './tasks.ts';

export interface Batch<Output> {
  /** Of its task in the bar. */
  readonly label: string;
  /** Completes "Undo …". */
  readonly edit: string;
  /** The specimens that want the work. */
  pending(study: Study): readonly Specimen[];
  /** Does what the specimens have in common. A fault here stops the batch. */
  begin(study: Study, specimens: readonly Specimen[], task: TaskContext): Promise<Run<Output>>;
}

export interface Run<Output> {
  /** How many jobs at once the memory can bear, if that may be fewer than there are workers. */
  readonly most?: number;
  job(specimen: Specimen, options: RunOptions): Promise<Output>;
  apply(study: Study, specimen: Specimen, output: Output): Study;
  /** What to tell the user once `done` specimens have been applied. */
  report(done: number): { readonly text: string; readonly remarks: readonly string[] };
}

const labels = new Set<string>();
onProjectReplaced(() => labels.forEach(dismiss));
let runs = 0;

const byName = (specimens: readonly Specimen[]) => new Map(specimens.map((each) => [each.name, each]));

/**
 * Works through specimens and commits each as it finishes, all as one step to undo unless the user edits in between.
 * One that fails, or that was edited meanwhile, is passed over and named. Cancel keeps what is done and offers to resume,
 * with the specimens that are `left` as they were then.
 */
export async function runBatch<Output>(batch: Batch<Output>, left?: ReadonlyMap<string, Specimen>): Promise<void> {
  const { label, edit } = batch;
  const { generation, project } = useProject.getState();
  const specimens = batch.pending(project.study).filter(({ name }) => left?.has(name) ?? true);
  /** Each specimen still to do, as it must be for its output to hold. */
  const waiting = byName(specimens.map((each) => left?.get(each.name) ?? each));
  const merge = `batch ${++runs}`;
  const passedOver: string[] = [];
  let { template } = project.study;
  let done = 0;
  let run: Run<Output> | undefined;

  const isUndone = () => done > 0 && useProject.getState().future.some((step) => step.label === edit);
  const mustStop = () => currentStudy().template !== template || isUndone();

  function commit({ apply }: Run<Output>, specimen: Specimen, output: Output): void {
    const before = currentStudy();
    if (!before.specimens.includes(waiting.get(specimen.name)!))
      throw new DataError('it was edited meanwhile, and is left as it is.');
    editStudy(edit, (study) => apply(study, specimen, output), merge);
    done++;
    // What the batch itself does to the template and to other specimens is no edit of the user's.
    const after = currentStudy();
    template = after.template;
    before.specimens.forEach((was, at) => {
      if (was !== after.specimens[at] && waiting.get(was.name) === was) waiting.set(was.name, after.specimens[at]);
    });
  }

  async function attend(to: Run<Output>, specimen: Specimen, options: RunOptions): Promise<void> {
    try {
      const output = await to.job(specimen, options);
      if (options.signal?.aborted || mustStop()) return;
      commit(to, specimen, output);
    } catch (error) {
      if (!(error instanceof DataError || error instanceof WorkerDied)) throw error;
      const namesFile = error instanceof DataError && error.place.file;
      passedOver.push(namesFile ? error.message : `${specimen.name}: ${error.message}`);
    }
    waiting.delete(specimen.name);
  }

  labels.add(label);
  dismiss(label);
  if (specimens.length === 0) return notify({ key: label, tone: 'info', text: 'There is no specimen left to do.' });
  await runOnce(label, async (task) => {
    const begun = (run = await batch.begin(project.study, specimens, task));
    // Twice the workers, so that one slow specimen does not leave the others idle.
    const ahead = Math.min(begun.most ?? Infinity, 2 * pool.size);
    for await (const _ of mapInOrder(specimens, (each, options) => attend(begun, each, options), { ...task, ahead }))
      if (mustStop()) break;
  });
  if (!run || generation !== useProject.getState().generation || isUndone()) return;

  const { text, remarks } = run.report(done);
  const details = [...passedOver, ...remarks];
  const cause = mustStop() ? ', because the template changed' : '';
  const summary = [
    done > 0 && text,
    passedOver.length > 0 && `Passed over ${counted(passedOver.length, 'specimen')}.`,
    waiting.size > 0 && `Stopped with ${counted(waiting.size, 'specimen')} to go${cause}.`,
  ];
  const alone = specimens.length === 1 && waiting.size === 0 && details.join(' ');
  notify({
    key: label,
    tone: details.length > 0 ? 'warning' : 'info',
    text: alone || summary.filter(Boolean).join(' '),
    details: alone || details.length === 0 ? undefined : details,
    action: waiting.size > 0 ? { label: 'Resume', run: () => runBatch(batch, waiting) } : undefined,
  });
}
