// What three axes can take off a part, by image morphology. It shares no code with CAM.

/**
 * The part from above on a grid of square cells. `tops` is the lowest of the heights at the centres
 * of a cell and its neighbours, and `ceilings` is never below any point of the part in them.
 */
function heightMap({ positions, triangles }, [low, high], cell) {
  const [columns, rows] = [0, 1].map((axis) => Math.ceil((high[axis] - low[axis]) / cell));
  const tops = new Float64Array(columns * rows).fill(low[2]);
  const peaks = tops.slice();
  const place = (value, axis) => (value - low[axis]) / cell;
  const raise = (x, y, z) => {
    const at = Math.min(rows - 1, Math.floor(y)) * columns + Math.min(columns - 1, Math.floor(x));
    peaks[at] = Math.max(peaks[at], z);
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [...triangles.subarray(first, first + 3)].map((vertex) => [
      place(positions[3 * vertex], 0),
      place(positions[3 * vertex + 1], 1),
      positions[3 * vertex + 2],
    ]);
    // A rib can be thinner than a cell, so the edges are walked as well.
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      const steps = 1 + Math.ceil(2 * Math.hypot(to[0] - from[0], to[1] - from[1]));
      for (let step = 0; step <= steps; step++)
        raise(...from.map((value, axis) => value + ((to[axis] - value) * step) / steps));
    }
    const area = (p, q, x, y) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
    const whole = area(a, b, c[0], c[1]);
    const span = (axis) => [Math.min, Math.max].map((pick) => pick(a[axis], b[axis], c[axis]));
    const [[left, right], [front, back]] = [span(0), span(1)];
    for (let y = Math.round(front) + 0.5; whole !== 0 && y <= back; y++) {
      for (let x = Math.round(left) + 0.5; x <= right; x++) {
        const [u, v] = [area(b, c, x, y) / whole, area(c, a, x, y) / whole];
        if (u < 0 || v < 0 || u + v > 1) continue;
        const [at, z] = [(y - 0.5) * columns + x - 0.5, u * a[2] + v * b[2] + (1 - u - v) * c[2]];
        tops[at] = Math.max(tops[at], z);
        raise(x, y, z);
      }
    }
  }
  const square = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy, 0]));
  return {
    columns,
    rows,
    tops: filtered(tops, columns, rows, square, -1),
    ceilings: filtered(peaks, columns, rows, square, 1),
  };
}

/** With a `sign` of 1 each cell takes the highest of its neighbours, and with −1 the lowest. */
function filtered(heights, columns, rows, offsets, sign) {
  const signed = heights.map((height) => sign * height);
  const result = new Float64Array(heights.length).fill(-Infinity);
  for (const [dx, dy, dz] of offsets) {
    const [first, end, shift] = [
      Math.max(0, -dx),
      Math.min(columns, columns - dx),
      dy * columns + dx,
    ];
    for (let y = Math.max(0, -dy); y < Math.min(rows, rows - dy); y++)
      for (let at = y * columns + first; at < y * columns + end; at++) {
        const height = signed[at + shift] + dz;
        if (height > result[at]) result[at] = height;
      }
  }
  return result.map((height) => sign * height);
}

/**
 * `hidden` is a lower bound on the volume of the part and of all that it hides from above.
 * `floorAt` is a height that a ball of this radius can surely cut down to: the closing of the part.
 */
export function reachOf(part, box, radius, cell = 0.25) {
  const { columns, rows, tops, ceilings } = heightMap(part, box, cell);
  const cells = Math.ceil(radius / cell) + 1;
  const steps = Array.from({ length: 2 * cells + 1 }, (_, at) => at - cells);
  const ball = steps.flatMap((dx) =>
    steps.flatMap((dy) => {
      const squared = cells ** 2 - dx ** 2 - dy ** 2;
      return squared < 0 ? [] : [[dx, dy, cell * (Math.sqrt(squared) - cells)]];
    }),
  );
  const tips = filtered(ceilings, columns, rows, ball, 1);
  const floors = filtered(tips, columns, rows, ball, -1);
  const [[x0, y0, z0], [x1, y1]] = box;
  // The last column and row of cells reach past the box, and only the part within it counts.
  const inside = (index, from, to) => Math.min(cell, to - from - index * cell);
  const areaAt = (at) => inside(at % columns, x0, x1) * inside(Math.floor(at / columns), y0, y1);
  return {
    hidden: tops.reduce((sum, z, at) => sum + (z - z0) * areaAt(at), 0),
    floorAt: (x, y) => floors[Math.floor((y - y0) / cell) * columns + Math.floor((x - x0) / cell)],
  };
}
