import { expect, test } from 'vitest';
import { blurValues } from './gaussian.ts';

test.each([0.8, 1.9, 2, 3.7, 11])(
  'a blur of %f pixels keeps a point’s weight and place, and has that deviation',
  (sigma) => {
    const values = new Float32Array(101 * 101);
    values[50 * 101 + 50] = 1;
    blurValues(values, { width: 101, height: 101 }, sigma);
    const moment = (of) =>
      values.reduce((sum, value, at) => sum + value * of((at % 101) - 50, Math.floor(at / 101) - 50), 0);
    expect(moment(() => 1)).toBeCloseTo(1, 5);
    expect(moment((x, y) => x + y)).toBeCloseTo(0, 4);
    expect(Math.sqrt(moment((x, y) => (x * x + y * y) / 2)) / sigma).toBeCloseTo(1, 2);
  },
);
