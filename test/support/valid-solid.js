// An independent check of a solid, in integers wherever there is doubt. It shares no code with the kernel.

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const RAYS = 12;
const HEADING = [1000003n ** 2n + 7n, 999983n ** 2n * -1n + 500000000023n, 777767777n * 911n];

// The same sums in doubles. A function that has seen both kinds of number is slow for each.
const roughDot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const roughCross = ([ax, ay, az], [bx, by, bz]) => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

/** These two directions are square to the ray, and under a unit long. */
const ACROSS = [
  [1, 0, 0],
  [0, 1, 0],
].map((axis) =>
  roughCross(
    HEADING.map((value) => Number(value) / 2e12),
    axis,
  ),
);

/** Vertices at one place are one vertex. */
function verticesOf(positions) {
  const byPlace = new Map();
  return Array.from({ length: positions.length / 3 }, (_, index) => {
    const place = [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
    const key = place.join();
    if (!byPlace.has(key)) byPlace.set(key, { id: byPlace.size, place, exact: place.map(BigInt) });
    return byPlace.get(key);
  });
}

function trianglesOf({ positions, triangles }) {
  const vertices = verticesOf(positions);
  return Array.from({ length: triangles.length / 3 }, (_, at) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vertices[triangles[3 * at + corner]]);
    const places = [a.place, b.place, c.place];
    const normal = cross(minus(b.exact, a.exact), minus(c.exact, a.exact));
    const rough = normal.map(Number);
    const outwards = places.map((from, corner) => {
      const to = places[(corner + 1) % 3];
      return roughCross([to[0] - from[0], to[1] - from[1], to[2] - from[2]], rough);
    });
    return {
      ids: [a.id, b.id, c.id],
      corners: [a.exact, b.exact, c.exact],
      normal,
      low: a.place.map((value, axis) => Math.min(value, b.place[axis], c.place[axis])),
      high: a.place.map((value, axis) => Math.max(value, b.place[axis], c.place[axis])),
      places,
      rough,
      outwards,
    };
  });
}

/** The stretch of a segment within a closed triangle, as two fractions of its length, if any. */
function clip(from, to, { corners, normal }) {
  let [enter, leave] = [
    [0n, 1n],
    [1n, 1n],
  ];
  const isBefore = (a, b) => a[0] * b[1] < b[0] * a[1];
  for (let wall = 0; wall < 5; wall++) {
    const base = corners[wall % 3];
    const inward =
      wall === 0
        ? normal
        : wall === 1
          ? normal.map((value) => -value)
          : cross(normal, minus(corners[(wall + 1) % 3], base));
    const [start, end] = [dot(inward, minus(from, base)), dot(inward, minus(to, base))];
    if (start < 0n && end < 0n) return undefined;
    if (start < 0n && isBefore(enter, [-start, end - start])) enter = [-start, end - start];
    if (end < 0n && isBefore([start, start - end], leave)) leave = [start, start - end];
  }
  return isBefore(leave, enter) ? undefined : [enter, leave];
}

function rimMeets(triangle, other) {
  return triangle.corners.some((from, corner) => {
    const next = (corner + 1) % 3;
    const [sharesStart, sharesEnd] = [corner, next].map((at) =>
      other.ids.includes(triangle.ids[at]),
    );
    const stretch = !(sharesStart && sharesEnd) && clip(from, triangle.corners[next], other);
    if (!stretch) return false;
    const [enter, leave] = stretch;
    return !(sharesStart && leave[0] === 0n) && !(sharesEnd && enter[0] === enter[1]);
  });
}

/**
 * Whether, beyond any doubt of rounding, all of `other` is past a plane, but for the corners that
 * it shares with the vertices `a`, `b` and `c`.
 */
function isPast({ ids, places }, a, b, c, base, [dx, dy, dz], sign) {
  const doubt = 1e-12 * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz));
  for (let corner = 0; corner < 3; corner++) {
    const id = ids[corner];
    if (id === a || id === b || id === c) continue;
    const place = places[corner];
    const x = place[0] - base[0];
    const y = place[1] - base[1];
    const z = place[2] - base[2];
    if (!(sign * (dx * x + dy * y + dz * z) > doubt * (Math.abs(x) + Math.abs(y) + Math.abs(z))))
      return false;
  }
  return true;
}

/** Doubles settle most pairs: one lies to a side of the other's plane, or beyond one of its sides. */
function isPlainlyClear({ ids, places, rough, outwards }, other) {
  if (isPast(other, ids[0], ids[1], ids[2], places[0], rough, 1)) return true;
  if (isPast(other, ids[0], ids[1], ids[2], places[0], rough, -1)) return true;
  for (let side = 0; side < 3; side++)
    if (isPast(other, ids[side], ids[(side + 1) % 3], -1, places[side], outwards[side], 1))
      return true;
  return false;
}

function doCross(a, b) {
  if (b.ids.includes(a.ids[0]) && b.ids.includes(a.ids[1]) && b.ids.includes(a.ids[2])) return true;
  return !isPlainlyClear(a, b) && !isPlainlyClear(b, a) && (rimMeets(a, b) || rimMeets(b, a));
}

/** A sweep along X tries every pair of triangles whose boxes touch. */
function haveCrossing(all) {
  const sorted = all.toSorted((a, b) => a.low[0] - b.low[0]);
  const boxes = new Float64Array(6 * sorted.length);
  sorted.forEach(({ low, high }, at) => boxes.set(low.concat(high), 6 * at));
  for (let a = 0; a < boxes.length; a += 6) {
    const [, lowY, lowZ, highX, highY, highZ] = boxes.subarray(a, a + 6);
    for (let b = a + 6; b < boxes.length && boxes[b] <= highX; b += 6) {
      if (
        boxes[b + 1] > highY ||
        boxes[b + 4] < lowY ||
        boxes[b + 2] > highZ ||
        boxes[b + 5] < lowZ
      )
        continue;
      if (doCross(sorted[a / 6], sorted[b / 6])) return true;
    }
  }
  return false;
}

/** The winding number just in front of a triangle, along a ray in no special direction. */
function windingBefore(triangle, all) {
  const start = [0, 1, 2].map((axis) =>
    triangle.corners.reduce((sum, corner) => sum + corner[axis], 0n),
  );
  const ray = dot(HEADING, triangle.normal) > 0n ? HEADING : HEADING.map((value) => -value);
  // A triangle that is a nanometre or more to one side of the ray is missed, whatever the rounding.
  const middle = start.map((value) => Number(value) / 3);
  const levels = ACROSS.map((across) => roughDot(across, middle));
  const isBeside = ({ places: [a, b, c] }, way) => {
    const [u, v, w] = [
      roughDot(ACROSS[way], a),
      roughDot(ACROSS[way], b),
      roughDot(ACROSS[way], c),
    ];
    return Math.min(u, v, w) > levels[way] + 1 || Math.max(u, v, w) < levels[way] - 1;
  };
  return all.reduce((winding, other) => {
    if (isBeside(other, 0) || isBeside(other, 1)) return winding;
    const spokes = other.corners.map((corner) =>
      minus(
        corner.map((value) => 3n * value),
        start,
      ),
    );
    const facing = dot(other.normal, ray) > 0n ? 1n : -1n;
    const ahead = facing * dot(other.normal, spokes[0]) > 0n;
    const hit =
      ahead &&
      spokes.every((spoke, at) => facing * dot(cross(spoke, spokes[(at + 1) % 3]), ray) > 0n);
    return hit ? winding + facing : winding;
  }, 0n);
}

/** What is wrong with triangles on whole-number positions, or nothing if they bound a valid solid. */
export function faultOf(solid) {
  if (!solid.positions.every(Number.isInteger)) return 'a vertex is off the grid';
  const all = trianglesOf(solid);
  if (all.some(({ normal }) => normal.every((value) => value === 0n)))
    return 'a triangle has no area';
  // Each edge must be used as often one way as the other.
  const balances = new Map();
  for (const { ids } of all) {
    ids.forEach((from, corner) => {
      const to = ids[(corner + 1) % 3];
      const edge = Math.min(from, to) * solid.positions.length + Math.max(from, to);
      balances.set(edge, (balances.get(edge) ?? 0) + Math.sign(to - from));
    });
  }
  if ([...balances.values()].some((balance) => balance !== 0)) return 'it is not closed';
  if (haveCrossing(all)) return 'two triangles cross';
  const sampled = all.filter((_, at) => at % Math.ceil(all.length / RAYS) === 0);
  return sampled.some((triangle) => windingBefore(triangle, all) !== 0n)
    ? 'a triangle faces inwards'
    : undefined;
}

/** In cubic millimetres, from an exact sum. */
export function volumeOf({ positions, triangles }) {
  const exact = Array.from({ length: positions.length / 3 }, (_, index) =>
    [0, 1, 2].map((axis) => BigInt(positions[3 * index + axis])),
  );
  const corner = (at) => exact[triangles[at]];
  let sum = 0n;
  for (let at = 0; at < triangles.length; at += 3)
    sum += dot(corner(at), cross(corner(at + 1), corner(at + 2)));
  return Number(sum) / 6e18;
}
