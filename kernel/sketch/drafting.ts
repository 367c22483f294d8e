import type { Expression } from '../expressions/expression.js';
import { endsOf, isCircle, type Curve, type Segment } from '../geometry/planar/curve.js';
import type { Vec } from '../geometry/vector2.js';
import {
  type Constraint,
  Entities,
  type Entity,
  ORIGIN,
  type Shape,
  shapesIn,
  type Sketch,
  X_AXIS,
  Y_AXIS,
} from './sketch.js';

/** A place that was clicked, and what it caught on. */
export interface Snap {
  readonly at: Vec;
  readonly point?: number;
  readonly on?: number;
  readonly middleOf?: number;
  /** What was typed for its X and Y. */
  readonly typed?: readonly (Expression | undefined)[];
}

/** Changes a sketch in place. */
export class Drafting extends Entities {
  constructor(readonly sketch: Sketch) {
    super(sketch.entities);
  }

  addPoint([x, y]: Vec): number {
    return this.add({ id: this.nextId(), type: 'point', at: [x, y] });
  }

  addShape(type: Shape['type'], points: number[], more: Partial<Shape> = {}): number {
    return this.add({ id: this.nextId(), type, points, ...more });
  }

  /** A size that was not given is not held. */
  constrain(type: Constraint['type'], of: number[], ...value: [Expression | undefined] | []): void {
    if (value.length === 0) this.sketch.constraints.push({ type, of });
    else if (value[0] !== undefined) this.sketch.constraints.push({ type, of, value: value[0] });
  }

  /** The point that a click caught, or a new one that keeps to whatever it caught. */
  pointFor({ at, point, on, middleOf, typed = [] }: Snap): number {
    if (point !== undefined) return point;
    const id = this.addPoint(at);
    if (middleOf !== undefined) this.constrain('midpoint', [id, middleOf]);
    else if (on !== undefined && ['line', 'arc', 'circle'].includes(this.get(on).type))
      this.constrain('on', [id, on]);
    typed.forEach((value, axis) => {
      if (value === 0) this.constrain('on', [id, axis === 0 ? Y_AXIS : X_AXIS]);
      else this.constrain(axis === 0 ? 'width' : 'height', [ORIGIN, id], value);
    });
    return id;
  }

  segmentOf(id: number): Segment | undefined {
    const curve = this.curveOf(this.shape(id));
    return curve?.kind === 'polyline' ? undefined : curve;
  }

  addShadow(edge: readonly string[], curve: Curve): void {
    const { type, places, ...more } = shadowOf(curve);
    this.addShape(
      type,
      places.map((place) => this.addPoint(place)),
      { ...more, edge: [...edge] },
    );
  }

  /** Removes entities, with the shapes that need them, the points that only those needed, and the constraints on any of it. */
  remove(ids: readonly number[]): void {
    const shapes = shapesIn(this.sketch);
    const going = shapes.filter(
      ({ id, points }) =>
        ids.includes(id) || points.some((point) => point > 0 && ids.includes(point)),
    );
    const needed = new Set(
      shapes.filter((shape) => !going.includes(shape)).flatMap(({ points }) => points),
    );
    const gone = new Set(
      [
        ...ids,
        ...going.flatMap(({ id, points }) => [id, ...points.filter((point) => !needed.has(point))]),
      ].filter((id) => id > 0),
    );
    this.sketch.lastId = this.nextId() - 1;
    this.sketch.entities = this.sketch.entities.filter(({ id }) => !gone.has(id));
    this.sketch.constraints = this.sketch.constraints.filter(
      ({ of }) => !of.some((id) => gone.has(id)),
    );
    for (const id of gone) this.byId.delete(id);
  }

  private nextId(): number {
    return (
      1 +
      this.sketch.entities.reduce(
        (maximum, { id }) => Math.max(maximum, id),
        this.sketch.lastId ?? 0,
      )
    );
  }

  private add(entity: Entity): number {
    this.sketch.entities.push(entity);
    this.byId.set(entity.id, entity);
    return (this.sketch.lastId = entity.id);
  }
}

/** A curve as a shape and the places of its points. */
export function shadowOf(
  curve: Curve,
): Pick<Shape, 'type' | 'radius' | 'chords'> & { places: Vec[] } {
  const ends = endsOf(curve);
  if (curve.kind === 'line') return { type: 'line', places: ends };
  if (curve.kind === 'polyline')
    return { type: 'spline', places: ends, chords: curve.points.map(([x, y]) => [x, y]) };
  const { centre, radius, sweep } = curve;
  return isCircle(curve)
    ? { type: 'circle', places: [centre], radius }
    : { type: 'arc', places: [centre, ...(sweep > 0 ? ends : ends.toReversed())] };
}
