/** Where in the user's data a fault lies. */
export interface Place {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** For binary files, counted from 0. */
  readonly byte?: number;
}

/** Bad data, with a message meant for the user. Anything else that is thrown is a bug. */
export class DataError extends Error {
  override readonly name = 'DataError';
  /** The cause, without the file and the place. */
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
    const where = [
      place.file,
      place.line === undefined ? undefined : `line ${place.line}`,
      place.byte === undefined ? undefined : `byte ${place.byte}`,
    ].filter((part) => part !== undefined);
    super(where.length > 0 ? `${where.join(', ')}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** Runs work, which may be asynchronous, and names `file` in any refusal that names none. */
export function inFile<T>(file: string, work: () => T): T {
  function named(error: unknown): never {
    throw error instanceof DataError && !error.place.file ? new DataError(error.reason, { file }) : error;
  }
  try {
    const outcome = work();
    return outcome instanceof Promise ? (outcome.catch(named) as T) : outcome;
  } catch (error) {
    return named(error);
  }
}
