import { Line3, MathUtils, Vector3 } from 'three';
import { pointAt, type Point } from '../../kernel/geometry/vector.js';
import { measure, measureAll, type Fact } from '../forms/measures.js';
import type { Pick } from './picking.js';

const PARALLEL = 1e-6;

/** What a pick stands for when it is measured from: a point, perhaps on a line or a plane. */
interface Datum {
  readonly point: Vector3;
  readonly along?: Vector3;
  readonly normal?: Vector3;
}

export function nameOf({ body, shape, face, edge, isCorner }: Pick): string {
  if (isCorner) return `Corner of ${body}`;
  if (edge !== undefined) return `${shape.edges[edge].circle ? 'Round edge' : 'Edge'} of ${body}`;
  return face === undefined ? body : shape.faces[face].name;
}

export function factsOf(pick: Pick): Fact[] {
  const { shape, face, edge, point } = pick;
  if (edge !== undefined) {
    const { length, circle } = shape.edges[edge];
    return [
      ['Length', measure(length)],
      ...(circle ? [['Diameter', measure(2 * circle.radius)] as const] : []),
    ];
  }
  if (face === undefined) return [['At', measureAll(point.toArray(), ', ')]];
  const { surface, area } = shape.faces[face];
  const facts: Fact[] = [
    ['Surface', surface.type],
    ['Area', measure(area, 'mm²')],
  ];
  if ('radius' in surface) facts.push(['Diameter', measure(2 * surface.radius)]);
  if ('tubeRadius' in surface) facts.push(['Tube radius', measure(surface.tubeRadius)]);
  if ('halfAngle' in surface) facts.push(['Half angle', measure(surface.halfAngle, '°')]);
  return facts;
}

/** Round things are measured from their centres and axes. */
function datumOf({ shape, face, edge, point, matrix }: Pick): Datum {
  const placed = (place: Point): Vector3 => new Vector3(...place).applyMatrix4(matrix);
  if (edge !== undefined) {
    const { circle, points } = shape.edges[edge];
    if (circle) return { point: placed(circle.centre) };
    return {
      point,
      along:
        points.length === 6
          ? placed(pointAt(points, 1))
              .sub(placed(pointAt(points, 0)))
              .normalize()
          : undefined,
    };
  }
  const surface = face === undefined ? undefined : shape.faces[face].surface;
  if (!surface || surface.type === 'freeform') return { point };
  if (surface.type === 'sphere' || surface.type === 'torus')
    return { point: placed(surface.point) };
  const axis = new Vector3(...surface.axis).transformDirection(matrix);
  const whole = {
    point: placed(surface.point),
    ...(surface.type === 'plane' ? { normal: axis } : { along: axis }),
  };
  return { ...whole, point: nearestOn(whole, point) };
}

function nearestOn({ point, along, normal }: Datum, to: Vector3): Vector3 {
  const offset = to.clone().sub(point);
  if (normal) return offset.projectOnPlane(normal).add(point);
  return along ? offset.projectOnVector(along).add(point) : point;
}

/** Gives the angle in degrees, if both have a direction. */
function angleBetween(a: Datum, b: Datum): number | undefined {
  const [u, v] = [a.normal ?? a.along, b.normal ?? b.along];
  if (!u || !v) return undefined;
  const acute = MathUtils.radToDeg(Math.atan2(u.clone().cross(v).length(), Math.abs(u.dot(v))));
  return Boolean(a.normal) === Boolean(b.normal) ? acute : 90 - acute;
}

/** Measures square across, to a plane or a line that the other does not cross; otherwise between the points picked. */
export function between(first: Pick, second: Pick): { span: Line3; facts: Fact[] } {
  const rank = ({ along, normal }: Datum): number => (normal ? 2 : along ? 1 : 0);
  const [lesser, greater] = [datumOf(first), datumOf(second)].sort((a, b) => rank(a) - rank(b));
  const angle = angleBetween(lesser, greater) ?? 0;
  const crosses = angle > MathUtils.radToDeg(PARALLEL);
  const span = new Line3(lesser.point, crosses ? greater.point : nearestOn(greater, lesser.point));
  const [x, y, z] = span.delta(new Vector3()).toArray().map(Math.abs);
  const facts: Fact[] = [
    [crosses ? 'Point to point' : 'Distance', measure(span.distance())],
    ['Along X, Y, Z', measureAll([x, y, z], ', ')],
  ];
  return { span, facts: crosses ? [['Angle', measure(angle, '°')], ...facts] : facts };
}
