import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { useLayoutEffect, useState } from 'react';
import {
  BufferGeometry,
  Color,
  ConeGeometry,
  CylinderGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  MeshLambertMaterial,
  Quaternion,
  Vector3,
  type ColorRepresentation,
} from 'three';
import { centroid, centroidSize, landmarkCount, pointOf, type Configuration } from '../../core/model/configuration.ts';
import type { HeatRange } from '../../core/shape/surface-change.ts';
import { Shown } from './components.tsx';

interface ArrowStyle {
  readonly colour?: ColorRepresentation;
  /** Of a shaft, in scene units. Default: one that suits the size of the shape and its number of landmarks. */
  readonly radius?: number;
}

const UP = new Vector3(0, 1, 0);
/** In shaft radii. */
const HEAD_LENGTH = 7;
const HEAD_RADIUS = 2.8;

function defaultRadius(shape: Configuration): number {
  const count = landmarkCount(shape);
  return (centroidSize(shape) / Math.sqrt(count)) * Math.max(0.002, Math.min(0.008, 0.06 / Math.sqrt(count)));
}

/** An arrow from each landmark of one shape toward the same landmark of another. */
export class Arrows extends Group {
  readonly #material = new MeshLambertMaterial();
  readonly #shaft = new CylinderGeometry(1, 1, 1, 8).translate(0, 0.5, 0);
  readonly #head = new ConeGeometry(1, 1, 12).translate(0, 0.5, 0);
  #parts: InstancedMesh[] = [];

  /** A landmark that either shape lacks gets no arrow. */
  set(from: Configuration, to: Configuration, style: ArrowStyle = {}): this {
    const { colour = '#d55e00', radius = defaultRadius(from) } = style;
    const count = landmarkCount(from);
    const [shafts, heads] = this.#partsFor(count);
    this.#material.color.set(colour);
    this.#material.emissive.set(colour).multiplyScalar(0.35);
    // Instance matrices have 32 bits, so they count from the shape's own centre.
    this.position.fromArray(centroid(from));
    const [start, step, size] = [new Vector3(), new Vector3(), new Vector3()];
    const [turn, matrix] = [new Quaternion(), new Matrix4()];
    let drawn = 0;
    for (let landmark = 0; landmark < count; landmark++) {
      step.fromArray(pointOf(to, landmark)).sub(start.fromArray(pointOf(from, landmark)));
      const length = step.length();
      if (!(length > 0)) continue;
      turn.setFromUnitVectors(UP, step.divideScalar(length));
      const head = Math.min(HEAD_LENGTH * radius, 0.6 * length);
      const width = head / HEAD_LENGTH;
      shafts.setMatrixAt(drawn, matrix.compose(start.sub(this.position), turn, size.set(width, length - head, width)));
      size.set(HEAD_RADIUS * width, head, HEAD_RADIUS * width);
      heads.setMatrixAt(drawn++, matrix.compose(start.addScaledVector(step, length - head), turn, size));
    }
    for (const part of this.#parts) {
      part.count = drawn;
      part.instanceMatrix.needsUpdate = true;
    }
    return this;
  }

  override dispose(): void {
    super.dispose();
    for (const owned of [...this.#parts, this.#shaft, this.#head, this.#material]) owned.dispose();
  }

  #partsFor(count: number): InstancedMesh[] {
    if (this.#parts.at(0)?.instanceMatrix.count === count) return this.#parts;
    for (const part of this.#parts) part.removeFromParent().dispose();
    this.#parts = [this.#shaft, this.#head].map((geometry: BufferGeometry) => {
      const part = new InstancedMesh(geometry, this.#material, count);
      part.frustumCulled = false;
      return part;
    });
    this.add(...this.#parts);
    return this.#parts;
  }
}

export function DisplacementArrows({ from, to, colour }: { from: Configuration; to: Configuration; colour: string }) {
  const [object] = useState(() => new Arrows());
  useLayoutEffect(() => void object.set(from, to, { colour }), [object, from, to, colour]);
  return <Shown object={object} />;
}

const STEPS = 256;

/** The CSS colour at `share` of the way along the scale. A signed scale runs from blue through white to red. */
export function heatColour(share: number, { low }: HeatRange): string {
  return low < 0 ? interpolateRdBu(1 - share) : interpolateViridis(share);
}

/** One sRGB colour a value, as a mesh's `colours` holds them. Values past the ends take the end colours. */
export function heatColours(values: Float32Array, range: HeatRange, colourAt = heatColour): Uint8Array {
  const colour = new Color();
  const ramp = Uint32Array.from({ length: STEPS }, (_, step) =>
    colour.setStyle(colourAt(step / (STEPS - 1), range)).getHex(),
  );
  const perUnit = (STEPS - 1) / (range.high - range.low);
  const colours = new Uint8Array(3 * values.length);
  for (let vertex = 0; vertex < values.length; vertex++) {
    const hex = ramp[Math.max(0, Math.min(STEPS - 1, Math.round((values[vertex] - range.low) * perUnit)))];
    colours[3 * vertex] = hex >> 16;
    colours[3 * vertex + 1] = hex >> 8;
    colours[3 * vertex + 2] = hex;
  }
  return colours;
}
