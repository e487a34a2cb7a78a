interface Entry<Value> {
  readonly value: Promise<Value>;
  readonly controller: AbortController;
  /** Undefined until it is loaded. */
  loaded?: { readonly value: Value; readonly bytes: number };
  holders: number;
}

export interface Hold<Value> {
  readonly value: Promise<Value>;
  release(): void;
}

/** Keeps what was used last, up to a budget. What is held stays, even past it; a load that nobody holds is cancelled. */
export class BudgetCache<Value> {
  budget: number;
  readonly #bytesOf: (value: Value) => number;
  /** The longest unused first. */
  readonly #entries = new Map<string, Entry<Value>>();

  constructor(budget: number, bytesOf: (value: Value) => number) {
    this.budget = budget;
    this.#bytesOf = bytesOf;
  }

  get bytes(): number {
    return [...this.#entries.values()].reduce((sum, { loaded }) => sum + (loaded?.bytes ?? 0), 0);
  }

  peek(key: string): Value | undefined {
    return this.#entries.get(key)?.loaded?.value;
  }

  hold(key: string, load: (signal: AbortSignal) => Promise<Value>): Hold<Value> {
    const entry = this.#entries.get(key) ?? this.#start(key, load);
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    entry.holders++;
    let held = true;
    const release = () => {
      if (held) entry.holders--;
      held = false;
      // Not at once: whoever lets go of one thing is often about to take it again.
      setTimeout(() => this.#trim());
    };
    return { value: entry.value, release };
  }

  #start(key: string, load: (signal: AbortSignal) => Promise<Value>): Entry<Value> {
    const controller = new AbortController();
    const entry: Entry<Value> = { value: load(controller.signal), controller, holders: 0 };
    entry.value.then(
      (value) => {
        entry.loaded = { value, bytes: this.#bytesOf(value) };
        this.#trim();
      },
      () => this.#entries.get(key) === entry && this.#entries.delete(key),
    );
    return entry;
  }

  #trim(): void {
    let { bytes } = this;
    for (const [key, entry] of this.#entries) {
      if (entry.holders > 0 || (entry.loaded && bytes <= this.budget)) continue;
      if (!entry.loaded) entry.controller.abort();
      bytes -= entry.loaded?.bytes ?? 0;
      this.#entries.delete(key);
    }
  }
}
