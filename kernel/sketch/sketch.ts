import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import { type Aesthetic, aestheticBetween, USUAL_ALPHA } from '../geometry/planar/aesthetic.js';
import { bezier, circle, type Curve, line, traced } from '../geometry/planar/curve.js';
import { range } from '../geometry/scalar.js';
import {
  angleOf,
  distance2d,
  heading,
  subtract2d,
  toward,
  TURN,
  type Vec,
  wrapped,
} from '../geometry/vector2.js';

export const SHAPE_TYPES = ['line', 'circle', 'arc', 'spline', 'text', 'aesthetic'] as const;

export const RELATIONS = [
  'coincident',
  'on',
  'horizontal',
  'vertical',
  'parallel',
  'perpendicular',
  'tangent',
  'equal',
  'symmetric',
  'midpoint',
] as const;
export const DIMENSIONS = ['distance', 'width', 'height', 'radius', 'diameter', 'angle'] as const;

export interface SketchPoint {
  id: number;
  type: 'point';
  /** Where it was last solved to. Constraints decide where it is. */
  at: [number, number];
}

export interface Shape {
  id: number;
  type: (typeof SHAPE_TYPES)[number];
  /** A line's ends; a circle's centre; an arc's centre, and its ends anticlockwise; a spline's way; the start of a text; or a log-aesthetic curve's start, a point on each of its tangents, and its end. */
  points: number[];
  radius?: number;
  closed?: boolean;
  text?: string;
  /** The height of a text's capitals. */
  size?: Expression;
  angle?: Expression;
  /** The α of a log-aesthetic curve. */
  alpha?: number;
  construction?: boolean;
  /** The edge of the model that it is the shadow of. It follows that, and no constraint moves it. */
  edge?: string[];
  /** The chords of a shadow that is neither line nor arc. */
  chords?: [number, number][];
}

export type Entity = SketchPoint | Shape;

export interface Constraint {
  type: (typeof RELATIONS)[number] | (typeof DIMENSIONS)[number];
  of: number[];
  value?: Expression;
}

export interface Sketch {
  entities: Entity[];
  constraints: Constraint[];
  /** Faces are named after ids, so none is ever given twice. */
  lastId?: number;
}

export const [ORIGIN, X_AXIS, Y_AXIS] = [0, -1, -2];

/** What every sketch has without saying so. */
export const GIVENS: readonly Entity[] = [
  { id: ORIGIN, type: 'point', at: [0, 0] },
  { id: -3, type: 'point', at: [1, 0] },
  { id: -4, type: 'point', at: [0, 1] },
  { id: X_AXIS, type: 'line', points: [ORIGIN, -3], construction: true },
  { id: Y_AXIS, type: 'line', points: [ORIGIN, -4], construction: true },
];

/** A sketch's entities by id. */
export class Entities {
  protected readonly byId: Map<number, Entity>;

  constructor(entities: readonly Entity[]) {
    this.byId = new Map([...GIVENS, ...entities].map((entity) => [entity.id, entity]));
    if (this.byId.size < GIVENS.length + entities.length)
      throw new InputError('two of its entities have one id. Give each its own, above zero.');
  }

  get(id: number): Entity {
    const entity = this.byId.get(id);
    if (entity) return entity;
    throw new InputError(`it has no entity ${id}. Correct what names it.`);
  }

  has(id: number): boolean {
    return this.byId.has(id);
  }

  shape(id: number): Shape {
    const entity = this.get(id);
    if (entity.type !== 'point') return entity;
    throw new InputError(
      `entity ${id} is a point, where a curve is needed. Correct what names it.`,
    );
  }

  at(id: number): Vec {
    const entity = this.get(id);
    if (entity.type === 'point') return entity.at;
    throw new InputError(
      `entity ${id} is a ${entity.type}, where a point is needed. Correct what names it.`,
    );
  }

  radiusOf({ points, radius }: Shape): number {
    return points.length > 1 ? distance2d(this.at(points[0]), this.at(points[1])) : (radius ?? 0);
  }

  aestheticOf({ points, alpha = USUAL_ALPHA }: Shape): Aesthetic | undefined {
    const [from, leaving, arriving, to] = points.map((id) => this.at(id));
    return aestheticBetween(from, subtract2d(leaving, from), to, subtract2d(to, arriving), alpha);
  }

  /** A text has none until its letters are looked up. */
  curveOf(shape: Shape, chordTolerance = 0.01): Curve | undefined {
    const places = shape.points.map((id) => this.at(id));
    if (shape.type === 'line') return line(places[0], places[1]);
    if (shape.type === 'circle') return circle(places[0], this.radiusOf(shape));
    if (shape.type === 'text') return undefined;
    if (shape.type === 'aesthetic') {
      // One that cannot be had is drawn as a plain cubic, for its sketch to be corrected.
      const curve = this.aestheticOf(shape);
      return curve
        ? traced(
            curve.at,
            range(17).map((step) => step / 16),
            chordTolerance,
          )
        : bezier(places, chordTolerance);
    }
    if (shape.type === 'spline')
      return {
        kind: 'polyline',
        points: shape.chords ?? splineThrough(places, shape.closed ?? false, chordTolerance),
      };
    const [start, end] = places.slice(1).map((place) => angleOf(subtract2d(place, places[0])));
    return {
      kind: 'arc',
      centre: places[0],
      radius: this.radiusOf(shape),
      start,
      sweep: wrapped(end - start) || TURN,
    };
  }
}

export function shapesIn({ entities }: Pick<Sketch, 'entities'>): Shape[] {
  return entities.filter((entity) => entity.type !== 'point');
}

/** The points where a shape can be joined to another. */
export function endsOfShape({ type, points, closed }: Shape): number[] {
  if (type === 'circle' || type === 'text' || closed) return [];
  return [points[type === 'arc' ? 1 : 0], points[points.length - 1]];
}

/** Cubics that pass each point parallel to the line between its neighbours, with handles a third of each span long. */
function splineThrough(places: readonly Vec[], closed: boolean, chordTolerance: number): Vec[] {
  const count = places.length;
  const at = (index: number): Vec =>
    places[closed ? (index + count) % count : Math.max(0, Math.min(count - 1, index))];
  const handle = (index: number, length: number): Vec =>
    toward(at(index), heading(at(index - 1), at(index + 1)), length / 3);
  const spans = range(closed ? count : count - 1).map((index) => {
    const length = distance2d(at(index), at(index + 1));
    return bezier(
      [at(index), handle(index, length), handle(index + 1, -length), at(index + 1)],
      chordTolerance,
    ).points.slice(1);
  });
  return [places[0], ...spans.flat()];
}
