import { type Frame, seenIn } from '../../geometry/frame.js';
import { type Curve, line } from '../../geometry/planar/curve.js';
import { distanceToSegment } from '../../geometry/segment.js';
import { along, cross, distance, dot, type Point, subtract, unit } from '../../geometry/vector.js';
import {
  angleOf,
  distance2d,
  dot2d,
  subtract2d,
  TURN,
  type Vec,
  cross2d,
} from '../../geometry/vector2.js';
import type { Analytic } from '../surface.js';
import { settledOn } from './settle.js';
import { signedDistanceOf } from './signed-distance.js';
import type { Edge, Topology } from './topology.js';

/** True surfaces agree about an edge this well, in millimetres. */
const EXACT = 2e-5;

function surfacesOf({ solid }: Topology, faces: readonly number[]): Analytic[] {
  return faces.flatMap((face) =>
    solid.faces[face].surface.type === 'freeform' ? [] : [solid.faces[face].surface],
  );
}

/** An edge's vertices, moved from the chords of the mesh to where the true surfaces meet. */
export function truePointsOf(topology: Topology, { left, right, vertices }: Edge): Point[] {
  return vertices.map((vertex, at) => {
    const isEnd = at === 0 || at === vertices.length - 1;
    const near = topology.place(vertex);
    const settled = settledOn(
      surfacesOf(topology, isEnd ? topology.facesAt(vertex) : [left, right]).flatMap(
        (surface) => signedDistanceOf(surface) ?? [],
      ),
      near,
    );
    // Surfaces that all but touch may meet far away.
    return distance(settled, near) < 0.25 ? settled : near;
  });
}

export function isStraight(points: readonly Point[]): boolean {
  return points.every(
    (point) => distanceToSegment(point, points[0], points[points.length - 1]) < EXACT,
  );
}

/** The circle that points lie on, about the axis of one of an edge's faces. */
export function circleOf(
  topology: Topology,
  edge: Edge,
  points: readonly Point[],
): { centre: Point; axis: Point; radius: number } | undefined {
  const surfaces = surfacesOf(topology, [edge.left, edge.right]);
  for (const surface of surfaces.filter(({ type }) => type !== 'plane')) {
    const [other] = surfaces.filter((one) => one !== surface);
    const axis =
      'axis' in surface
        ? surface.axis
        : other && ('axis' in other ? other.axis : unit(subtract(other.point, surface.point)));
    if (!axis) continue;
    const centre = along(surface.point, axis, dot(subtract(points[0], surface.point), axis));
    const radius = distance(centre, points[0]);
    const isOn = (point: Point): boolean =>
      Math.abs(distance(centre, point) - radius) < EXACT &&
      Math.abs(dot(subtract(point, centre), axis)) < EXACT;
    if (points.every(isOn)) return { centre, axis, radius };
  }
  return undefined;
}

/** An edge as it is seen in a plane: a true line or arc where it is one. */
export function curveOfEdge(topology: Topology, edge: Edge, frame: Frame): Curve {
  const places = truePointsOf(topology, edge);
  const points = places.map((place) => seenIn(frame, place));
  const round = circleOf(topology, edge, places);
  if (round && Math.hypot(...cross(round.axis, frame.normal)) < 1e-7)
    return arcAlong(points, seenIn(frame, round.centre), round.radius);
  const furthest = (from: Vec): Vec =>
    points.reduce((best, point) =>
      distance2d(point, from) > distance2d(best, from) ? point : best,
    );
  const end = furthest(points[0]);
  const start = furthest(end);
  return points.every(
    (point) => distanceToSegment([...point, 0], [...start, 0], [...end, 0]) < EXACT,
  )
    ? line(start, end)
    : { kind: 'polyline', points };
}

function arcAlong(points: readonly Vec[], centre: Vec, radius: number): Curve {
  const spokes = points.map((point) => subtract2d(point, centre));
  const sweep = spokes
    .slice(1)
    .reduce(
      (sum, spoke, at) => sum + Math.atan2(cross2d(spokes[at], spoke), dot2d(spokes[at], spoke)),
      0,
    );
  return {
    kind: 'arc',
    centre,
    radius,
    start: angleOf(spokes[0]),
    sweep: Math.abs(sweep) > TURN - 1e-6 ? Math.sign(sweep) * TURN : sweep,
  };
}
