/**
 * Gives each row a column of its own at the least total cost: the Hungarian method, by shortest augmenting paths
 * (Jonker and Volgenant 1987). `costs` holds finite numbers row by row, and there are at least as many columns as rows.
 */
export function optimalAssignment(costs: ArrayLike<number>, rows: number, columns = rows): number[] {
  if (rows > columns || costs.length !== rows * columns)
    throw new RangeError('The costs do not fit the rows and columns.');
  const rowPrice = new Float64Array(rows);
  const columnPrice = new Float64Array(columns);
  const columnOf = new Int32Array(rows).fill(-1);
  const rowOf = new Int32Array(columns).fill(-1);
  const reachedFrom = new Int32Array(columns);
  const pathCost = new Float64Array(columns);
  const settled = new Uint8Array(columns);

  /** Dijkstra's search from a row to the nearest free column, with the prices kept feasible. */
  function freeColumnFor(start: number): number {
    pathCost.fill(Infinity);
    settled.fill(0);
    const passed: number[] = [];
    for (let row = start, spent = 0; ;) {
      let nearest = -1;
      let least = Infinity;
      for (let column = 0; column < columns; column++) {
        if (settled[column]) continue;
        const cost = spent + costs[row * columns + column] - rowPrice[row] - columnPrice[column];
        if (cost < pathCost[column]) {
          pathCost[column] = cost;
          reachedFrom[column] = row;
        }
        if (pathCost[column] < least) {
          least = pathCost[column];
          nearest = column;
        }
      }
      if (nearest < 0) throw new RangeError('The costs must be finite.');
      spent = least;
      if (rowOf[nearest] < 0) {
        rowPrice[start] += spent;
        for (const column of passed) {
          rowPrice[rowOf[column]] += spent - pathCost[column];
          columnPrice[column] -= spent - pathCost[column];
        }
        return nearest;
      }
      settled[nearest] = 1;
      passed.push(nearest);
      row = rowOf[nearest];
    }
  }

  for (let start = 0; start < rows; start++)
    for (let column = freeColumnFor(start); column >= 0;) {
      const row = reachedFrom[column];
      rowOf[column] = row;
      [columnOf[row], column] = [column, columnOf[row]];
    }
  return Array.from(columnOf);
}
