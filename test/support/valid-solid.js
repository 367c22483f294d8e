// An independent check of a solid, in integers wherever there is doubt. It shares no code with the kernel.

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const RAYS = 12;

function trianglesOf({ positions, triangles }) {
  const byPlace = new Map();
  const vertex = (index) => {
    const place = [...positions.subarray(3 * index, 3 * index + 3)];
    if (!byPlace.has(`${place}`))
      byPlace.set(`${place}`, { id: byPlace.size, place, exact: place.map(BigInt) });
    return byPlace.get(`${place}`);
  };
  return Array.from({ length: triangles.length / 3 }, (_, at) => {
    const vertices = [0, 1, 2].map((corner) => vertex(triangles[3 * at + corner]));
    const corners = vertices.map(({ exact }) => exact);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => pick(...vertices.map(({ place }) => place[axis]))),
    );
    const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    const places = vertices.map(({ place }) => place);
    const rough = normal.map(Number);
    const outwards = places.map((place, corner) =>
      cross(minus(places[(corner + 1) % 3], place), rough),
    );
    return {
      ids: vertices.map(({ id }) => id),
      corners,
      normal,
      low,
      high,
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

/** Whether, beyond any doubt of rounding, all of `other` but the corners in `shared` is past a plane. */
function isPast(other, shared, base, direction, sign) {
  const size = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
  return other.places.every((place, corner) => {
    if (shared.includes(other.ids[corner])) return true;
    const offset = minus(place, base);
    return (
      sign * dot(direction, offset) >
      1e-12 * size * (Math.abs(offset[0]) + Math.abs(offset[1]) + Math.abs(offset[2]))
    );
  });
}

/** Doubles settle most pairs: one lies to a side of the other's plane, or beyond one of its sides. */
function isPlainlyClear({ ids, places, rough, outwards }, other) {
  return (
    isPast(other, ids, places[0], rough, 1) ||
    isPast(other, ids, places[0], rough, -1) ||
    outwards.some((outward, side) =>
      isPast(other, [ids[side], ids[(side + 1) % 3]], places[side], outward, 1),
    )
  );
}

function haveCrossing(all) {
  const sorted = all.toSorted((a, b) => a.low[0] - b.low[0]);
  return sorted.some((a, at) => {
    for (let next = at + 1; next < sorted.length && sorted[next].low[0] <= a.high[0]; next++) {
      const b = sorted[next];
      if (
        a.low[1] > b.high[1] ||
        b.low[1] > a.high[1] ||
        a.low[2] > b.high[2] ||
        b.low[2] > a.high[2]
      )
        continue;
      if (a.ids.every((id) => b.ids.includes(id))) return true;
      if (!isPlainlyClear(a, b) && !isPlainlyClear(b, a) && (rimMeets(a, b) || rimMeets(b, a)))
        return true;
    }
    return false;
  });
}

/** The winding number just in front of a triangle, along a ray in no special direction. */
function windingBefore(triangle, all) {
  const start = [0, 1, 2].map((axis) =>
    triangle.corners.reduce((sum, corner) => sum + corner[axis], 0n),
  );
  const heading = [1000003n ** 2n + 7n, 999983n ** 2n * -1n + 500000000023n, 777767777n * 911n];
  const ray = dot(heading, triangle.normal) > 0n ? heading : heading.map((value) => -value);
  return all.reduce((winding, other) => {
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
  const uses = new Map();
  for (const { ids } of all) {
    ids.forEach((id, corner) =>
      uses.set(
        `${id} ${ids[(corner + 1) % 3]}`,
        (uses.get(`${id} ${ids[(corner + 1) % 3]}`) ?? 0) + 1,
      ),
    );
  }
  if ([...uses].some(([edge, count]) => uses.get(edge.split(' ').reverse().join(' ')) !== count))
    return 'it is not closed';
  if (haveCrossing(all)) return 'two triangles cross';
  const sampled = all.filter((_, at) => at % Math.ceil(all.length / RAYS) === 0);
  return sampled.some((triangle) => windingBefore(triangle, all) !== 0n)
    ? 'a triangle faces inwards'
    : undefined;
}

/** In cubic millimetres, from an exact sum. */
export function volumeOf({ positions, triangles }) {
  const corner = (at) =>
    [...positions.subarray(3 * triangles[at], 3 * triangles[at] + 3)].map(BigInt);
  let sum = 0n;
  for (let at = 0; at < triangles.length; at += 3)
    sum += dot(corner(at), cross(corner(at + 1), corner(at + 2)));
  return Number(sum) / 6e18;
}
