import { Matrix4, Quaternion, Vector3 } from 'three';
import { transformPoint } from '../../geometry/transform.ts';
import type { Configuration } from '../../model/configuration.ts';
import type { View } from '../../model/view.ts';
import { fitIfPossible } from './mean-shape.ts';

/**
 * The camera that shows `to` as `view` shows `from`, each in its own space. Undefined until they share three landmarks
 * that are not in a line, or two in 2D. A photo stays upright: only the spot and the zoom are carried.
 */
export function carryView(view: View, from: Configuration, to: Configuration): View | undefined {
  const transform = fitIfPossible(from, to)?.transform;
  if (!transform) return undefined;
  const [turn, scale] = [new Quaternion(), new Vector3()];
  new Matrix4().fromArray(transform).transpose().decompose(new Vector3(), turn, scale);
  if (!(scale.x > 0)) return undefined;
  const { x, y, z, w } = turn.multiply(new Quaternion(...view.orientation)).normalize();
  return {
    ...view,
    orientation: from.dims === 2 ? view.orientation : [x, y, z, w],
    target: transformPoint(transform, view.target),
    zoom: view.zoom * scale.x,
  };
}
