import { isEmpty, type Project } from '../../../../core/project/project.ts';
import { writeStudy, type Stored } from './stored-studies.ts';

const RETRY_MILLISECONDS = 5000;
/** A store may neither take a write nor refuse it. Past this, that counts as a failure until it does. */
const PATIENCE_MILLISECONDS = 20_000;

export interface SaverEvents {
  /** After each attempt to write, and when an edit is waiting. */
  changed(saver: Saver): void;
  /** Another tab changed or deleted the study, so this tab's version became a study of its own. */
  forked(saver: Saver): void;
}

/** Keeps one study's stored copy up with its edits. It goes on after the study is closed, until all is written. */
export class Saver {
  project: Project;
  stored?: Stored;
  /** What the last write threw, until one succeeds. */
  failure?: { readonly error: unknown };
  source?: string;
  readonly #events: SaverEvents;
  #writing?: Promise<void>;
  #retry?: ReturnType<typeof setTimeout>;

  constructor(project: Project, events: SaverEvents, stored?: Stored) {
    this.project = project;
    this.stored = stored;
    this.source = stored?.summary.source;
    this.#events = events;
  }

  /** An empty project is never written: undoing one step too many must not wipe the stored study. */
  get isBehind(): boolean {
    const isStored = this.project === this.stored?.project && this.source === this.stored.summary.source;
    return !isStored && !isEmpty(this.project);
  }

  /** Writes at once; edits made meanwhile go in one further write. Settles when it has caught up or failed. */
  save(project = this.project): Promise<void> {
    this.project = project;
    this.#events.changed(this);
    if (this.isBehind) this.#writing ??= this.#catchUp();
    return this.#writing ?? Promise.resolve();
  }

  #stalled(): void {
    this.failure = { error: new DOMException('', 'TimeoutError') };
    this.#events.changed(this);
  }

  async #catchUp(): Promise<void> {
    clearTimeout(this.#retry);
    let watch: ReturnType<typeof setTimeout> | undefined;
    try {
      while (this.isBehind) {
        watch = setTimeout(() => this.#stalled(), PATIENCE_MILLISECONDS);
        const next = await writeStudy(this.project, this.stored, this.source);
        this.stored = next ?? (await writeStudy(this.project, undefined, this.source));
        this.failure = undefined;
        clearTimeout(watch);
        if (!next) this.#events.forked(this);
      }
    } catch (error) {
      clearTimeout(watch);
      this.failure = { error };
      this.#retry = setTimeout(() => void this.save(), RETRY_MILLISECONDS);
    }
    this.#writing = undefined;
    this.#events.changed(this);
  }
}
