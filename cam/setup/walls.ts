// The upright faces of a part, seen from above as true lines and arcs.

import { addTo } from '../../kernel/geometry/lists.js';
import { cornersIn, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { type Curve, line, type Segment, mapped } from '../../kernel/geometry/planar/curve.js';
import type { Point } from '../../kernel/geometry/vector.js';
import {
  angleOf,
  dot2d,
  leftOf,
  subtract2d,
  toward,
  TURN,
  type Vec,
  wrapped,
} from '../../kernel/geometry/vector2.js';
import type { Face } from '../../kernel/solid/solid.js';
import type { Surface } from '../../kernel/solid/surface.js';

/** A face that leans by less than this many radians is upright. */
const UPRIGHT = 1e-6;
/** Neighbouring triangles of one wall are no further apart than this, in millimetres. */
const SEAM = 1e-4;

export interface Wall {
  readonly curve: Segment;
  /** The height of its highest point. A tool above this does not meet it. */
  readonly top: number;
}

/** An unbroken stretch of a face, measured along its line or round its circle. */
interface Stretch {
  from: number;
  to: number;
  top: number;
}

/** A face that a slot divides gives one wall for each piece. */
export function wallsOf(mesh: Mesh, faces: readonly Face[], faceOf: Uint32Array): Wall[] {
  const members = new Map<number, Point[][]>();
  faceOf.forEach((face, triangle) => {
    if (isUpright(faces[face].surface)) addTo(members, face, cornersIn(mesh, triangle));
  });
  return [...members].flatMap(([face, triangles]) => {
    const { surface } = faces[face];
    if (surface.type === 'plane') return flatWalls(surface, triangles);
    return surface.type === 'cylinder' ? roundWalls(surface, triangles) : [];
  });
}

function isUpright(surface: Surface): boolean {
  if (surface.type === 'plane') return Math.abs(surface.axis[2]) < UPRIGHT;
  return surface.type === 'cylinder' && Math.hypot(surface.axis[0], surface.axis[1]) < UPRIGHT;
}

function flatWalls(
  { point: [x, y], axis }: { point: Point; axis: Point },
  triangles: readonly Point[][],
): Wall[] {
  const direction = leftOf([axis[0], axis[1]]);
  const along = ([u, v]: Point): number => dot2d([u - x, v - y], direction);
  const stretches = triangles.map((corners) => stretchOf(corners, corners.map(along)));
  return joined(stretches, SEAM).map(({ from, to, top }) => ({
    curve: line(toward([x, y], direction, from), toward([x, y], direction, to)),
    top,
  }));
}

function roundWalls(
  { point, radius }: { point: Point; radius: number },
  triangles: readonly Point[][],
): Wall[] {
  const centre: Vec = [point[0], point[1]];
  const seam = SEAM / radius;
  const stretches = joined(
    triangles.map((corners) => {
      const angles = corners.map(([x, y]) => wrapped(angleOf(subtract2d([x, y], centre))));
      const straddlesZero = Math.max(...angles) - Math.min(...angles) > Math.PI;
      return stretchOf(
        corners,
        angles.map((angle) => (straddlesZero && angle < Math.PI ? angle + TURN : angle)),
      );
    }),
    seam,
  );
  // The last stretch may run on past a whole turn, into the first.
  const last = stretches[stretches.length - 1];
  while (stretches.length > 1 && stretches[0].from + TURN <= last.to + seam) {
    const first = stretches.shift() as Stretch;
    absorb(last, { ...first, to: first.to + TURN });
  }
  return stretches.map(({ from, to, top }) => ({
    curve: {
      kind: 'arc',
      centre,
      radius,
      start: from,
      sweep: to - from > TURN - seam ? TURN : to - from,
    },
    top,
  }));
}

function stretchOf(corners: readonly Point[], places: readonly number[]): Stretch {
  return {
    from: Math.min(...places),
    to: Math.max(...places),
    top: Math.max(...corners.map(([, , z]) => z)),
  };
}

function joined(stretches: Stretch[], seam: number): Stretch[] {
  const whole: Stretch[] = [];
  for (const stretch of stretches.sort((a, b) => a.from - b.from)) {
    const last = whole.at(-1);
    if (last && stretch.from <= last.to + seam) absorb(last, stretch);
    else whole.push(stretch);
  }
  return whole;
}

function absorb(stretch: Stretch, { to, top }: Stretch): void {
  stretch.to = Math.max(stretch.to, to);
  stretch.top = Math.max(stretch.top, top);
}

/** The walls that stand on a drawing's lines and arcs. Its other curves have only their chords. */
export function wallsAlong(curves: readonly Curve[], top: number): Wall[] {
  return curves.flatMap((curve) => (curve.kind === 'polyline' ? [] : { curve, top }));
}

export function movedCurve<Kind extends Curve>(curve: Kind, [x, y]: Point): Kind {
  // A move keeps a curve's kind, so no chord tolerance is needed.
  return mapped(curve, (point) => toward(point, [x, y]), 0) as Kind;
}
