import { type Column, type Form, radiusAt } from '../assembly/primitive.js';
import { InputError } from '../errors/input-error.js';
import { clamp, range } from '../geometry/scalar.js';
import { lerp, type Point, times, unit } from '../geometry/vector.js';
import { lerp2d, polar, toward, TURN, type Vec } from '../geometry/vector2.js';

// The primitives as bricks, in their own axes. A brick lists its bottom corners anticlockwise, and then its top ones.

const MAX_ELEMENTS = 1_000_000;

export function checkElementCount(count: number): void {
  if (!(count <= MAX_ELEMENTS))
    throw new InputError(
      `it would have over ${MAX_ELEMENTS.toLocaleString('en')} elements. Give a larger size.`,
    );
}

/** The stops, with as many between each two as keep every step within a size. */
export function divided(stops: readonly number[], size: number): number[] {
  const sorted = stops
    .toSorted((a, b) => a - b)
    .filter((stop, at, all) => at === 0 || stop - all[at - 1] > 1e-5);
  checkElementCount((sorted[sorted.length - 1] - sorted[0]) / size);
  return sorted.flatMap((stop, at) => {
    if (at === 0) return stop;
    const count = Math.max(1, Math.ceil((stop - sorted[at - 1]) / size - 1e-6));
    return range(count).map(
      (step) => sorted[at - 1] + ((stop - sorted[at - 1]) * (step + 1)) / count,
    );
  });
}

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

function gridOf<Corner>(
  counts: readonly number[],
  at: (i: number, j: number) => Corner,
): Corner[][] {
  checkElementCount(counts[0] * counts[1]);
  return range(counts[0]).flatMap((i) =>
    range(counts[1]).map((j) => SQUARE.map(([di, dj]) => at(i + di, j + dj))),
  );
}

/** The minimum and maximum x, y and z of a box. */
export function sidesOfBox({
  width,
  depth,
  bottom,
  top,
}: Extract<Form, { kind: 'box' }>): number[][] {
  return [
    [-width / 2, width / 2],
    [-depth / 2, depth / 2],
    [bottom, top],
  ];
}

/** `stops` has the planes along each axis. */
function latticeOf([xs, ys, zs]: readonly (readonly number[])[]): Point[][] {
  checkElementCount(xs.length * ys.length * zs.length);
  const quads = gridOf([xs.length - 1, ys.length - 1], (i, j): Vec => [xs[i], ys[j]]);
  return zs
    .slice(1)
    .flatMap((top, at) =>
      quads.map((quad) =>
        [zs[at], top].flatMap((z) => quad.map((corner): Point => [...corner, z])),
      ),
    );
}

/** A core of kites in rings, so that no brick has a flat corner. A hollow is the core, and the rings next to it. */
function columnBricks(form: Column, hollow: Column | undefined, size: number): Point[][] {
  const sides = form.sides ?? 4;
  const radius = Math.max(...form.radii);
  const steps = Math.max(form.sides ? 1 : 2, Math.ceil((TURN * radius) / (2 * sides * size)));
  const cornerAt = (corner: number): Vec => polar([0, 0], 1, (TURN * corner) / sides);
  const onPolygon = (stop: number): Vec => {
    const corner = Math.floor(stop / (2 * steps));
    return lerp2d(cornerAt(corner), cornerAt(corner + 1), stop / (2 * steps) - corner);
  };
  const onOutline = (stop: number): Vec =>
    form.sides ? onPolygon(stop) : cornerAt(stop / (2 * steps));
  const scaled = (point: Vec, factor: number): Vec => toward([0, 0], point, factor);

  // The hollow stops short of a point, round which no bricks could stand.
  const kept = hollow && withoutPoint(hollow);
  const shareAt = (z: number): number => {
    if (!kept) return 1;
    const own = clamp(z, kept.bottom, kept.top);
    return radiusAt(kept, own) / radiusAt(form, own);
  };
  const innerRadius = kept ? Math.max(...kept.radii) : radius;
  const [inner, outer] = [0.5 * innerRadius, radius - innerRadius].map((width) =>
    Math.ceil(width / size - 1e-6),
  );
  const core = range(sides).flatMap((corner) => {
    const [before, after] = [-1, 1].map((side) =>
      lerp2d(cornerAt(corner), cornerAt(corner + side), 0.5),
    );
    return gridOf([steps, steps], (i, j) => {
      const place = lerp2d(
        scaled(before, i / steps),
        lerp2d(after, cornerAt(corner), i / steps),
        j / steps,
      );
      return (share: number): Vec => scaled(place, 0.6 * share);
    });
  });
  const rings = (
    count: number,
    at: (stop: number, out: number, share: number) => Vec,
  ): ((share: number) => Vec)[][] =>
    gridOf(
      [count, 2 * sides * steps],
      (ring, stop) => (share: number) => at(stop, ring / count, share),
    );
  const filling = [
    ...core,
    ...rings(inner, (stop, out, share) =>
      scaled(lerp2d(scaled(onPolygon(stop), 0.6), onOutline(stop), out), share),
    ),
  ];
  const wall = rings(kept ? Math.max(1, outer) : 0, (stop, out, share) =>
    scaled(onOutline(stop), share + out * (1 - share)),
  );
  const levels = divided([form.bottom, form.top, ...(kept ? [kept.bottom, kept.top] : [])], size);
  checkElementCount(levels.length * (kept ? wall : filling).length);
  return levels.slice(1).flatMap((top, at) => {
    const middle = (levels[at] + top) / 2;
    const quads = kept && middle > kept.bottom && middle < kept.top ? wall : [...filling, ...wall];
    return quads.map((quad) =>
      [levels[at], top].flatMap((z) =>
        quad.map((corner): Point => [...scaled(corner(shareAt(z)), radiusAt(form, z)), z]),
      ),
    );
  });
}

function withoutPoint(hollow: Column): Column {
  const { radii, bottom, top } = hollow;
  const ends = [bottom, top].map((z, end) =>
    radii[end] > 0 ? z : z + (0.5 - end) * 0.2 * (top - bottom),
  );
  return {
    ...hollow,
    bottom: ends[0],
    top: ends[1],
    radii: [radiusAt(hollow, ends[0]), radiusAt(hollow, ends[1])],
  };
}

/** A cube's six sides, blown out in layers. A solid ball keeps the cube as its core. */
function ballBricks(radius: number, hollow: number | undefined, size: number): Point[][] {
  const steps = 2 * Math.max(2, Math.ceil((TURN * radius) / (8 * size)));
  const stops = range(steps + 1).map((stop) => Math.tan((Math.PI / 2) * (stop / steps - 0.5)));
  const core = 0.35 * radius;
  const layers = Math.ceil((radius - (hollow ?? core)) / size - 1e-6);
  checkElementCount(6 * steps * steps * layers);
  const quads = range(6).flatMap((side) =>
    gridOf([steps, steps], (i, j): Point => {
      const own = side < 3 ? [stops[i], stops[j], 1] : [stops[j], stops[i], -1];
      return [own[side % 3], own[(side + 1) % 3], own[(side + 2) % 3]];
    }),
  );
  const at = (onCube: Point, layer: number): Point =>
    lerp(
      hollow ? times(unit(onCube), hollow) : times(onCube, core),
      times(unit(onCube), radius),
      layer / layers,
    );
  const shell = range(layers).flatMap((layer) =>
    quads.map((quad) => [layer, layer + 1].flatMap((own) => quad.map((corner) => at(corner, own)))),
  );
  return hollow
    ? shell
    : shell.concat(latticeOf(range(3).map(() => stops.map((stop) => stop * core))));
}

/** `stopsOf` gives a box its planes along an axis, from those that it must have. */
export function bricksOf(
  form: Form,
  hollow: Form | undefined,
  size: number,
  stopsOf: (own: number[], axis: number) => number[],
): Point[][] {
  if (form.kind === 'sphere')
    return ballBricks(form.radius, hollow?.kind === 'sphere' ? hollow.radius : undefined, size);
  if (form.kind === 'column') return columnBricks(form, hollow as Column | undefined, size);
  const inner = hollow?.kind === 'box' ? sidesOfBox(hollow) : undefined;
  const bricks = latticeOf(
    sidesOfBox(form).map((own, axis) => stopsOf([...own, ...(inner?.[axis] ?? [])], axis)),
  );
  return bricks.filter(
    (brick) =>
      !inner ||
      lerp(brick[0], brick[6], 0.5).some((at, axis) => at < inner[axis][0] || at > inner[axis][1]),
  );
}
