import { InputError } from '../errors/input-error.js';
import { pointOn, shareAt } from '../geometry/planar/curve.js';
import { TOUCHING } from '../geometry/planar/meetings.js';
import { distance2d, lerp2d } from '../geometry/vector2.js';
import type { Drafting } from './drafting.js';

/** Adds the mirror images of entities in a line, held symmetric. */
export function mirror(drafting: Drafting, ids: readonly number[], axis: number): void {
  const glass = drafting.get(axis).type === 'line' ? drafting.segmentOf(axis) : undefined;
  if (!glass)
    throw new InputError('choose what to mirror, and last of all the line to mirror it in.');
  const images = new Map<number, number>();
  const imageOf = (point: number): number => {
    if (!images.has(point)) {
      const at = drafting.at(point);
      const foot = pointOn(glass, shareAt(glass, at));
      images.set(
        point,
        distance2d(at, foot) < TOUCHING ? point : drafting.addPoint(lerp2d(at, foot, 2)),
      );
      if (images.get(point) !== point)
        drafting.constrain('symmetric', [point, images.get(point) as number, axis]);
    }
    return images.get(point) as number;
  };
  for (const entity of ids.filter((id) => id > 0 && id !== axis).map((id) => drafting.get(id))) {
    if (entity.type === 'point') imageOf(entity.id);
    if (entity.type === 'point' || entity.type === 'text' || entity.chords) continue;
    const { type, radius, closed, alpha, construction } = entity;
    const [first, ...rest] = entity.points.map(imageOf);
    if ([first, ...rest].every((point) => entity.points.includes(point)) && type !== 'arc')
      continue;
    const image = drafting.addShape(type, [first, ...(type === 'arc' ? rest.reverse() : rest)], {
      radius,
      closed,
      alpha,
      construction,
    });
    if (type === 'circle') drafting.constrain('equal', [entity.id, image]);
  }
}
