import type { SketchPrimitive } from '@salusoft89/planegcs';
import { DEGREE } from '../geometry/scalar.js';
import { pairOf, signatureOf } from './constraints.js';
import { endsOfShape, type Constraint, type Entities, type Entity } from './sketch.js';

type Unnamed<Primitive> = Primitive extends unknown ? Omit<Primitive, 'id'> : never;
export type Equation = Unnamed<SketchPrimitive>;

/** An arc is a circle with two points on it, which spares the solver its angles. */
export function primitivesOf(
  entities: Entities,
  entity: Entity,
  isFixed: boolean,
): SketchPrimitive[] {
  const id = String(entity.id);
  if (entity.type === 'point')
    return [{ id, type: 'point', x: entity.at[0], y: entity.at[1], fixed: isFixed }];
  const points = entity.points.map(String);
  if (entity.type === 'line') return [{ id, type: 'line', p1_id: points[0], p2_id: points[1] }];
  if (entity.type !== 'circle' && entity.type !== 'arc') return [];
  const radius = entities.radiusOf(entity);
  const rules: SketchPrimitive[] = isFixed
    ? [{ id: `own ${id}`, type: 'circle_radius', c_id: id, radius }]
    : points.slice(1).map((point, end) => ({
        id: `own ${id} ${end}`,
        type: 'point_on_circle',
        p_id: point,
        c_id: id,
      }));
  return [{ id, type: 'circle', c_id: points[0], radius }, ...rules];
}

/** `value` is in millimetres or degrees. */
export function equationsOf(
  entities: Entities,
  { type, of }: Constraint,
  value: number,
): Equation[] {
  const signature = signatureOf(entities, of);
  const [a, b, c] = of.map(String);
  const pointsOf = (index: number): string[] => entities.shape(of[index]).points.map(String);
  const pair = (): { p1_id: string; p2_id: string } => {
    const [first, second] =
      signature === 'rr' ? [pointsOf(0)[0], pointsOf(1)[0]] : pairOf(entities, of).map(String);
    return { p1_id: first, p2_id: second };
  };
  const difference = (first: string, second: string, prop: 'x' | 'y' | 'radius'): Equation => ({
    type: 'difference',
    param1: { o_id: first, prop },
    param2: { o_id: second, prop },
    difference: value,
  });
  switch (type) {
    case 'coincident':
      return [{ type: 'p2p_coincident', ...pair() }];
    case 'on':
      return [
        signature === 'pl'
          ? { type: 'point_on_line_pl', p_id: a, l_id: b }
          : { type: 'point_on_circle', p_id: a, c_id: b },
      ];
    case 'horizontal':
      return [{ type: 'horizontal_pp', ...pair() }];
    case 'vertical':
      return [{ type: 'vertical_pp', ...pair() }];
    case 'parallel':
      return [{ type: 'parallel', l1_id: a, l2_id: b }];
    case 'perpendicular':
      return [{ type: 'perpendicular_ll', l1_id: a, l2_id: b }];
    case 'tangent':
      return [tangency(entities, of, signature)];
    case 'equal':
      return [
        signature === 'll'
          ? { type: 'equal_length', l1_id: a, l2_id: b }
          : { type: 'equal_radius_cc', c1_id: a, c2_id: b },
      ];
    case 'symmetric':
      return [{ type: 'p2p_symmetric_ppl', p1_id: a, p2_id: b, l_id: c }];
    case 'midpoint':
      return [{ type: 'p2p_symmetric_ppp', p1_id: pointsOf(1)[0], p2_id: pointsOf(1)[1], p_id: a }];
    case 'distance':
      if (signature === 'rr') return [difference(a, b, 'radius')];
      return [
        signature === 'pl'
          ? { type: 'p2l_distance', p_id: a, l_id: b, distance: value }
          : { type: 'p2p_distance', ...pair(), distance: value },
      ];
    case 'width':
    case 'height':
      return [difference(pair().p1_id, pair().p2_id, type === 'width' ? 'x' : 'y')];
    case 'radius':
    case 'diameter':
      return [{ type: 'circle_radius', c_id: a, radius: type === 'radius' ? value : value / 2 }];
    case 'angle':
      return [{ type: 'l2l_angle_ll', l1_id: a, l2_id: b, angle: value * DEGREE }];
  }
}

/** At a shared end, touching is a double root, which a solver creeps towards. The direction there is a simple one. */
function tangency(entities: Entities, of: readonly number[], signature: string): Equation {
  const [first, second] = of.map((id) => entities.shape(id));
  const shared = endsOfShape(first).find((point) => endsOfShape(second).includes(point));
  const [a, b] = of.map(String);
  if (shared === undefined)
    return signature === 'lr'
      ? { type: 'tangent_lc', l_id: a, c_id: b }
      : { type: 'tangent_cc', c1_id: a, c2_id: b };
  const [[from, to], [centre]] = [first.points.map(String), second.points.map(String)];
  if (signature === 'rr')
    return { type: 'point_on_line_ppp', p_id: centre, lp1_id: from, lp2_id: String(shared) };
  return {
    type: 'perpendicular_pppp',
    l1p1_id: from,
    l1p2_id: to,
    l2p1_id: centre,
    l2p2_id: String(shared),
  };
}
