import { clamp } from '../scalar.js';
import type { Vec } from '../vector2.js';
import type { Polygon } from './region.js';

/** A number at each node of a square grid, and by interpolation everywhere between. */
export class Field {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float32Array;

  constructor(
    readonly low: Vec,
    readonly high: Vec,
    readonly cell: number,
  ) {
    [this.columns, this.rows] = [0, 1].map(
      (axis) => Math.ceil((high[axis] - low[axis]) / cell) + 2,
    );
    this.values = new Float32Array(this.columns * this.rows);
  }

  /** Another on the same grid. */
  mapped(valueAt: (node: number) => number): Field {
    const field = new Field(this.low, this.high, this.cell);
    for (let node = 0; node < field.values.length; node++) field.values[node] = valueAt(node);
    return field;
  }

  xOf(node: number): number {
    return this.low[0] + (node % this.columns) * this.cell;
  }

  yOf(node: number): number {
    return this.low[1] + Math.floor(node / this.columns) * this.cell;
  }

  at(x: number, y: number): number {
    const { columns, values, cell, low } = this;
    const across = clamp((x - low[0]) / cell, 0, columns - 1.001);
    const up = clamp((y - low[1]) / cell, 0, this.rows - 1.001);
    const node = (up | 0) * columns + (across | 0);
    const share = across - (across | 0);
    const below = values[node] + share * (values[node + 1] - values[node]);
    const above =
      values[node + columns] + share * (values[node + columns + 1] - values[node + columns]);
    return below + (up - (up | 0)) * (above - below);
  }

  /** Lowers each node within `reach` of a segment to its distance from it. Counts those that fall past `level`. */
  approach(x0: number, y0: number, x1: number, y1: number, reach: number, level = 0): number {
    let fallen = 0;
    const { columns, values, cell, low } = this;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const inverse = 1 / (dx * dx + dy * dy || 1);
    const lastRow = Math.min(this.rows - 1, (Math.max(y0, y1) + reach - low[1]) / cell);
    for (
      let row = Math.max(0, Math.ceil((Math.min(y0, y1) - reach - low[1]) / cell));
      row <= lastRow;
      row++
    ) {
      const y = low[1] + row * cell - y0;
      const enters = dy === 0 ? 0 : dx * clamp((y - reach) / dy, 0, 1);
      const leaves = dy === 0 ? dx : dx * clamp((y + reach) / dy, 0, 1);
      const last = Math.min(columns - 1, (x0 + Math.max(enters, leaves) + reach - low[0]) / cell);
      for (
        let column = Math.max(
          0,
          Math.ceil((x0 + Math.min(enters, leaves) - reach - low[0]) / cell),
        );
        column <= last;
        column++
      ) {
        const x = low[0] + column * cell - x0;
        const share = clamp((x * dx + y * dy) * inverse, 0, 1);
        const square = (x - share * dx) ** 2 + (y - share * dy) ** 2;
        const node = row * columns + column;
        if (values[node] <= 0 || square >= values[node] ** 2) continue;
        if (values[node] > level && square < 0.999 * level * level) fallen++;
        values[node] = Math.sqrt(square);
      }
    }
    return fallen;
  }

  /** For each node, 1 if it is inside an odd number of loops. */
  within(loops: readonly Polygon[]): Uint8Array {
    const { columns, rows, cell, low } = this;
    const inside = new Uint8Array(this.values.length);
    for (const loop of loops) {
      for (let at = 0; at < loop.length; at += 2) {
        const next = (at + 2) % loop.length;
        const [from, to] = [(loop[at + 1] - low[1]) / cell, (loop[next + 1] - low[1]) / cell];
        for (
          let row = Math.max(0, Math.ceil(Math.min(from, to)));
          row < Math.min(rows, Math.max(from, to));
          row++
        ) {
          const x = loop[at] + ((loop[next] - loop[at]) * (row - from)) / (to - from);
          const column = Math.max(0, Math.ceil((x - low[0]) / cell));
          if (column < columns) inside[row * columns + column] ^= 1;
        }
      }
    }
    for (let node = 0; node < inside.length; node++)
      if (node % columns > 0) inside[node] ^= inside[node - 1];
    return inside;
  }

  /** The distance from each node to the nearest that is marked, by Felzenszwalb and Huttenlocher's envelope of parabolas. */
  distancesTo(isMarked: (node: number) => boolean): Field {
    const { columns, rows, cell } = this;
    const field = this.mapped((node) => (isMarked(node) ? 0 : columns + rows));
    const { values } = field;
    for (let node = columns; node < values.length; node++)
      values[node] = Math.min(values[node], values[node - columns] + 1);
    for (let node = values.length - columns - 1; node >= 0; node--)
      values[node] = Math.min(values[node], values[node + columns] + 1);
    const [squares, apexes, starts] = [
      new Float64Array(columns),
      new Int32Array(columns),
      new Float64Array(columns + 1),
    ];
    for (let first = 0; first < values.length; first += columns) {
      let count = 0;
      for (let column = 0; column < columns; column++) {
        squares[column] = values[first + column] ** 2;
        let start = -Infinity;
        for (; count > 0; count--) {
          const apex = apexes[count - 1];
          start =
            (squares[column] - squares[apex] + column * column - apex * apex) /
            (2 * (column - apex));
          if (start > starts[count - 1]) break;
        }
        apexes[count] = column;
        starts[count++] = start;
      }
      for (let column = 0, at = 0; column < columns; column++) {
        while (at + 1 < count && starts[at + 1] < column) at++;
        values[first + column] = cell * Math.sqrt(squares[apexes[at]] + (column - apexes[at]) ** 2);
      }
    }
    return field;
  }

  /** The distance to the outline of a region, below zero outside it. Within `exact` of it, it owes nothing to the grid. */
  depthsIn(loops: readonly Polygon[], exact: number): Field {
    const inside = this.within(loops);
    const [inward, outward] = [0, 1].map(
      (side) => this.distancesTo((node) => inside[node] === side).values,
    );
    const field = this.mapped((node) =>
      Math.max(exact, inward[node] + outward[node] - this.cell / 2),
    );
    for (const loop of loops) {
      for (let at = 0; at < loop.length; at += 2)
        field.approach(
          loop[at],
          loop[at + 1],
          loop[(at + 2) % loop.length],
          loop[(at + 3) % loop.length],
          exact,
        );
    }
    field.values.forEach((value, node) => inside[node] || (field.values[node] = -value));
    return field;
  }
}
