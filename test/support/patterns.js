import assert from 'node:assert/strict';
import { areaOfRegion, regionOf } from '../../dist/kernel/geometry/planar/region.js';

const corners = (triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];

/** An icosahedron's triangles, each cut into four so many times, and blown up to a sphere. */
export function geodesic(radius, levels) {
  const golden = (1 + Math.sqrt(5)) / 2;
  const onSphere = (point) => point.map((part) => (radius * part) / Math.hypot(...point));
  const points = [1, -1].flatMap((a) =>
    [golden, -golden].flatMap((b) => [
      [0, a, b],
      [a, b, 0],
      [b, 0, a],
    ]),
  );
  const areNear = (a, b) =>
    Math.abs(Math.hypot(...a.map((part, axis) => part - b[axis])) - 2) < 1e-9;
  let faces = points.flatMap((a, first) =>
    points.slice(0, first).flatMap((b, second) =>
      points
        .slice(0, second)
        .filter((c) => areNear(a, b) && areNear(b, c) && areNear(c, a))
        .map((c) => [a, b, c].map(onSphere)),
    ),
  );
  const middle = (a, b) => onSphere(a.map((part, axis) => part + b[axis]));
  for (let level = 0; level < levels; level++)
    faces = faces.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
      return [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ];
    });
  const positions = Float64Array.from(faces.flat(2));
  return { positions, triangles: new Uint32Array(3 * faces.length).map((_, at) => at) };
}

/** Measures a pattern afresh from its mesh and its flat places, and fails unless it is true. */
export function checkPattern({ mesh, places, pieceOf, pieces }, maxStrain) {
  const { positions, triangles } = mesh;
  const flatAt = (corner) => [places[2 * corner], places[2 * corner + 1]];
  const trueAt = (corner) => [
    ...positions.subarray(3 * triangles[corner], 3 * triangles[corner] + 3),
  ];
  const apart = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));
  const sides = new Map();
  const leaders = Array.from(pieceOf, (_, triangle) => triangle);
  const leaderOf = (one) => {
    while (leaders[one] !== one) one = leaders[one] = leaders[leaders[one]];
    return one;
  };
  let [area, outline] = [0, 0];
  const loops = leaders.map((_, triangle) => {
    const own = corners(triangle);
    const [a, b, c] = own.map(flatAt);
    const twice = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    assert.ok(twice > -1e-9, `triangle ${triangle} is mirrored`);
    area += twice / 2;
    own.forEach((from, at) => {
      const to = own[(at + 1) % 3];
      const [length, flat] = [apart(trueAt(from), trueAt(to)), apart(flatAt(from), flatAt(to))];
      assert.ok(
        Math.abs(flat - length) <= maxStrain * length + 1e-9,
        `an edge of ${length} became ${flat}`,
      );
      outline += length;
      const other = sides.get(`${triangles[to]} ${triangles[from]}`);
      sides.set(`${triangles[from]} ${triangles[to]}`, { flat, from, to, triangle });
      if (!other) return;
      assert.ok(
        Math.abs(flat - other.flat) <= maxStrain * length + 1e-9,
        `a seam has sides of ${flat} and ${other.flat}`,
      );
      if (apart(flatAt(from), flatAt(other.to)) + apart(flatAt(to), flatAt(other.from)) === 0)
        leaders[leaderOf(triangle)] = leaderOf(other.triangle);
    });
    return [...a, ...b, ...c];
  });
  // If nothing overlaps, the triangles together cover the sum of their areas.
  const covered = areaOfRegion(regionOf(loops));
  assert.ok(Math.abs(covered - area) < 1e-6 * outline, `${area - covered} mm² overlaps`);
  assert.equal(new Set(pieceOf).size, pieces);
  return { area, connected: new Set(leaders.map((_, triangle) => leaderOf(triangle))).size };
}
