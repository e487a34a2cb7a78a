import { inverse, Matrix } from 'ml-matrix';

export const rowsOf = ({ dims, coordinates }) => Matrix.from1DArray(coordinates.length / dims, dims, coordinates);

/** The thin-plate spline as the textbook has it, by the inverse of the bordered kernel matrix: the tests' oracle. */
export function plainSpline(from) {
  const points = rowsOf(from).to2DArray();
  const kernel = (a, b) => {
    const r = Math.hypot(...a.map((value, axis) => value - b[axis]));
    return from.dims === 3 ? -r : r && r * r * Math.log(r);
  };
  const rowFor = (point) => [...points.map((other) => kernel(point, other)), 1, ...point];
  const border = new Matrix(points.map((point) => [1, ...point])).transpose().to2DArray();
  const bordered = new Matrix([...points.map(rowFor), ...border.map((row) => [...row, ...border.map(() => 0)])]);
  const solver = inverse(bordered).subMatrix(0, bordered.rows - 1, 0, points.length - 1);
  const energyMatrix = solver.subMatrix(0, points.length - 1, 0, points.length - 1);
  return {
    energyMatrix,
    energy: (to) => rowsOf(to).transpose().mmul(energyMatrix).mmul(rowsOf(to)).trace(),
    warp: (to, shape) => new Matrix(rowsOf(shape).to2DArray().map(rowFor)).mmul(solver.mmul(rowsOf(to))),
  };
}
