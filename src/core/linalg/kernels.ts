import { DataError } from '../model/data-error.ts';
import { MODULE_BASE64 } from './kernels.generated.ts';

type Address = number;

/** The exports of assembly/index.ts, where each is described. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  firstFree(): Address;
  pack(to: Address, from: Address, rows: number, columns: number, rowStep: number, columnStep: number): void;
  unpack(to: Address, from: Address, rows: number, columns: number, symmetric: boolean): void;
  addProduct(
    c: Address,
    a: Address,
    b: Address,
    rows: number,
    columns: number,
    inner: number,
    scale: number,
    lower: boolean,
  ): void;
  factor(matrix: Address, size: number, tolerance: number): number;
  solveForward(x: Address, rows: number, lower: Address, size: number): void;
  solveBackward(x: Address, rows: number, lower: Address, size: number): void;
  fillRadial(
    matrix: Address,
    a: Address,
    rows: number,
    b: Address,
    columns: number,
    flat: boolean,
    lower: boolean,
  ): void;
  fillConstraints(matrix: Address, points: Address, directions: Address, count: number): void;
  addRadialSum(
    sums: Address,
    points: Address,
    rows: number,
    centres: Address,
    weights: Address,
    count: number,
    flat: boolean,
  ): void;
  updateAndMultiply(
    matrix: Address,
    size: number,
    count: number,
    v: Address,
    w: Address,
    x: Address,
    product: Address,
  ): void;
  multiplySymmetric(y: Address, matrix: Address, x: Address, size: number): void;
  inverseRow(
    weights: Address,
    rows: Address,
    count: number,
    points: Address,
    directions: Address,
    scratch: Address,
  ): number;
  spin(turns: number, seed: number): number;
}

const PAGE = 2 ** 16;
const CACHE_LINE = 64;
/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped after use. */
const KEPT_BYTES = 2 ** 28;

let compiled: WebAssembly.Module | undefined;
let instance: Kernels | undefined;
/** Where the next reservation starts; undefined outside `withScratch`. */
let top: Address | undefined;

export function kernels(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(MODULE_BASE64), (letter) => letter.charCodeAt(0)));
  return (instance ??= new WebAssembly.Instance(compiled).exports as unknown as Kernels);
}

/** Runs `work`, and then frees what it reserved in the kernels' memory. */
export function withScratch<T>(work: () => T): T {
  const before = top;
  top ??= kernels().firstFree();
  try {
    return work();
  } finally {
    top = before;
    if (top === undefined && kernels().memory.buffer.byteLength > KEPT_BYTES) instance = undefined;
  }
}

/** Room for `count` doubles, holding anything, until the enclosing `withScratch` ends. */
export function reserve(count: number): Address {
  if (top === undefined) throw new Error('reserve needs an enclosing withScratch');
  const { memory } = kernels();
  const address = Math.ceil(top / CACHE_LINE) * CACHE_LINE;
  const end = address + 8 * count;
  try {
    if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
  } catch {
    throw new DataError(`this needs ${(end / 2 ** 30).toFixed(1)} GB of memory in one piece, which is not to be had.`);
  }
  top = end;
  return address;
}

/** A view of the kernels' memory. The next reservation may detach it. */
export function doublesAt(address: Address, count: number): Float64Array {
  return new Float64Array(kernels().memory.buffer, address, count);
}
