type Numbers = Float32Array | Float64Array | Uint32Array | Uint8Array;

/** A typed array whose final length is not known in advance. */
export class Growing<T extends Numbers> {
  values: T;
  length = 0;
  private readonly kind: new (length: number) => T;

  constructor(kind: new (length: number) => T, expected = 0) {
    this.kind = kind;
    this.values = new kind(Math.max(expected, 16));
  }

  private grow(): void {
    const larger = new this.kind(Math.ceil(this.values.length * 1.5));
    larger.set(this.values);
    this.values = larger;
  }

  add(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  addThree(a: number, b: number, c: number): void {
    if (this.length + 3 > this.values.length) this.grow();
    const { values, length } = this;
    values[length] = a;
    values[length + 1] = b;
    values[length + 2] = c;
    this.length = length + 3;
  }

  /** Hands over a copy of what was added, and starts anew. */
  take(): T {
    const values = this.values.slice(0, this.length) as T;
    this.length = 0;
    return values;
  }

  /** What was added, in a buffer of exactly its size. */
  finish(): T {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as T);
  }
}
