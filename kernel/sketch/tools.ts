import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import { USUAL_ALPHA } from '../geometry/planar/aesthetic.js';
import { arcBetween, directionOn, sweepThrough } from '../geometry/planar/curve.js';
import { DEGREE, range } from '../geometry/scalar.js';
import {
  angleOf,
  distance2d,
  heading,
  leftOf,
  subtract2d,
  lerp2d,
  polar,
  toward,
  TURN,
  type Vec,
  cross2d,
} from '../geometry/vector2.js';
import type { Drafting, Snap } from './drafting.js';
import { endsOfShape, shapesIn } from './sketch.js';

/** A line or arc that leaves another within this sine is taken to be meant as its tangent. */
const NEARLY_TANGENT = Math.sin(4 * DEGREE);

export interface Click extends Snap {
  /** What was typed for the sizes that this click sets. */
  readonly sizes?: readonly (Expression | undefined)[];
}

export interface ToolOptions {
  sides: number;
  text: string;
  textSize: Expression;
  readonly alpha?: number;
  closed?: boolean;
}

interface Tool {
  /** For each click, the names of the sizes that can be typed in its place. A spline takes any number. */
  readonly clicks: readonly (readonly string[])[];
  /** Where the next click must be to give the typed sizes, when the pointer is at `cursor`. */
  sized?(earlier: readonly Vec[], cursor: Vec, sizes: readonly (number | undefined)[]): Vec;
  draw(drafting: Drafting, clicks: readonly Click[], options: ToolOptions): void;
}

const reaching = (from: Vec, cursor: Vec, length?: number): Vec =>
  length === undefined
    ? cursor
    : toward(from, distance2d(from, cursor) > 0 ? heading(from, cursor) : [1, 0], length);
const sideOf = (from: Vec, to: Vec, point: Vec): number =>
  cross2d(heading(from, to), subtract2d(point, from));

const line: Tool = {
  clicks: [[], ['Length']],
  sized: ([from], cursor, [length]) => reaching(from, cursor, length),
  draw(drafting, clicks) {
    const id = drafting.addShape(
      'line',
      clicks.map((click) => drafting.pointFor(click)),
    );
    const [x, y] = subtract2d(clicks[1].at, clicks[0].at).map(Math.abs);
    if (Math.min(x, y) < 1e-9) drafting.constrain(y < x ? 'horizontal' : 'vertical', [id]);
    inferTangents(drafting, id);
    drafting.constrain('distance', [id], clicks[1].sizes?.[0]);
  },
};

const rectangle: Tool = {
  clicks: [[], ['Width', 'Height']],
  sized([from], cursor, sizes) {
    const side = (axis: number): number =>
      sizes[axis] === undefined
        ? cursor[axis]
        : from[axis] + (cursor[axis] < from[axis] ? -1 : 1) * sizes[axis];
    return [side(0), side(1)];
  },
  draw(drafting, [first, last]) {
    if (subtract2d(last.at, first.at).some((side) => Math.abs(side) < 1e-6))
      throw new InputError('the rectangle has no area. Click its opposite corner.');
    const corners = [
      first,
      { at: [last.at[0], first.at[1]] as const },
      last,
      { at: [first.at[0], last.at[1]] as const },
    ].map((corner) => drafting.pointFor(corner));
    corners.forEach((corner, at) => {
      const id = drafting.addShape('line', [corner, corners[(at + 1) % 4]]);
      drafting.constrain(at % 2 ? 'vertical' : 'horizontal', [id]);
      drafting.constrain('distance', [id], last.sizes?.[at]);
    });
  },
};

const circle: Tool = {
  clicks: [[], ['Diameter']],
  sized: ([centre], cursor, [diameter]) => reaching(centre, cursor, diameter && diameter / 2),
  draw(drafting, [centre, rim]) {
    const id = drafting.addShape('circle', [drafting.pointFor(centre)], {
      radius: distance2d(centre.at, rim.at),
    });
    if (rim.point !== undefined) drafting.constrain('on', [rim.point, id]);
    drafting.constrain('diameter', [id], rim.sizes?.[0]);
  },
};

const arc: Tool = {
  clicks: [[], [], ['Radius']],
  sized([from, to], cursor, [radius]) {
    if (radius === undefined) return cursor;
    const [half, side] = [distance2d(from, to) / 2, sideOf(from, to, cursor)];
    if (radius < half - 1e-9)
      throw new InputError('that radius cannot span the two ends. Give a larger one.');
    const bulge =
      radius +
      Math.sqrt(Math.max(0, radius * radius - half * half)) * (Math.abs(side) > half ? 1 : -1);
    return toward(lerp2d(from, to, 0.5), leftOf(heading(from, to)), side < 0 ? -bulge : bulge);
  },
  draw(drafting, [from, to, via]) {
    const sweep = sweepThrough(from.at, via.at, to.at);
    if (Math.abs(Math.sin(sweep / 2)) < 1e-4)
      throw new InputError('the three points are in line. Click to one side.');
    const ends = [from, to].map((end) => drafting.pointFor(end));
    const id = drafting.addShape('arc', [
      drafting.addPoint(arcBetween(from.at, to.at, sweep).centre),
      ...(sweep > 0 ? ends : ends.reverse()),
    ]);
    inferTangents(drafting, id);
    drafting.constrain('radius', [id], via.sizes?.[0]);
  },
};

const slot: Tool = {
  clicks: [[], ['Length'], ['Width']],
  sized: ([from, to], cursor, [size]) =>
    !to
      ? reaching(from, cursor, size)
      : size === undefined
        ? cursor
        : toward(to, leftOf(heading(from, to)), size / 2),
  draw(drafting, [first, second, side]) {
    const half = Math.abs(sideOf(first.at, second.at, side.at));
    if (half < 1e-6) throw new InputError('the slot has no width. Click to one side.');
    const centres = [first, second].map((centre) => drafting.pointFor(centre));
    const left = leftOf(heading(first.at, second.at));
    const corners = (
      [
        [first, 1],
        [first, -1],
        [second, -1],
        [second, 1],
      ] as const
    ).map(([{ at }, sense]) => drafting.addPoint(toward(at, left, sense * half)));
    const arcs = centres.map((centre, end) =>
      drafting.addShape('arc', [centre, corners[2 * end], corners[2 * end + 1]]),
    );
    for (const end of [0, 1]) {
      const straight = drafting.addShape('line', [
        corners[2 * end + 1],
        corners[(2 * end + 2) % 4],
      ]);
      for (const round of arcs) drafting.constrain('tangent', [straight, round]);
    }
    drafting.constrain('equal', arcs);
    if (Math.min(...left.map(Math.abs)) < 1e-9)
      drafting.constrain(Math.abs(left[0]) < 1e-9 ? 'horizontal' : 'vertical', centres);
    drafting.constrain('distance', [...centres], second.sizes?.[0]);
    drafting.constrain('diameter', [arcs[0]], side.sizes?.[0]);
  },
};

const polygon: Tool = {
  clicks: [[], ['Across corners']],
  sized: circle.sized,
  draw(drafting, [centre, corner], { sides }) {
    const [radius, start] = [
      distance2d(centre.at, corner.at),
      angleOf(subtract2d(corner.at, centre.at)),
    ];
    const round = drafting.addShape('circle', [drafting.pointFor(centre)], {
      radius,
      construction: true,
    });
    const corners = range(sides).map((at) =>
      drafting.pointFor(
        at === 0 ? corner : { at: polar(centre.at, radius, start + (TURN * at) / sides) },
      ),
    );
    const lines = corners.map((point, at) =>
      drafting.addShape('line', [point, corners[(at + 1) % sides]]),
    );
    for (const point of corners) drafting.constrain('on', [point, round]);
    for (const id of lines.slice(1)) drafting.constrain('equal', [lines[0], id]);
    drafting.constrain('diameter', [round], corner.sizes?.[0]);
  },
};

const spline: Tool = {
  clicks: [],
  draw: (drafting, clicks, { closed }) =>
    void drafting.addShape(
      'spline',
      clicks.map((click) => drafting.pointFor(click)),
      closed ? { closed } : {},
    ),
};

/** Its tangents are construction lines, so that any constraint on a line can hold them. */
const aesthetic: Tool = {
  clicks: [[], [], [], []],
  draw(drafting, clicks, { alpha = USUAL_ALPHA }) {
    const points = clicks.map((click) => drafting.pointFor(click));
    for (const tangent of [points.slice(0, 2), points.slice(2)])
      drafting.addShape('line', tangent, { construction: true });
    drafting.addShape('aesthetic', points, { alpha });
  },
};

const text: Tool = {
  clicks: [[]],
  draw: (drafting, [start], options) =>
    void drafting.addShape('text', [drafting.pointFor(start)], {
      text: options.text,
      size: options.textSize,
    }),
};

const point: Tool = { clicks: [[]], draw: (drafting, [click]) => void drafting.pointFor(click) };

export const TOOLS = {
  line,
  rectangle,
  circle,
  arc,
  slot,
  polygon,
  spline,
  aesthetic,
  text,
  point,
};

export type ToolName = keyof typeof TOOLS;

function inferTangents(drafting: Drafting, id: number): void {
  const own = drafting.shape(id);
  const directionAt = (shape: number, end: number): Vec | undefined => {
    const segment = drafting.segmentOf(shape);
    return segment && directionOn(segment, endsOfShape(drafting.shape(shape)).indexOf(end));
  };
  for (const end of endsOfShape(own)) {
    const other = shapesIn(drafting.sketch).find((shape) => {
      if (
        shape === own ||
        !endsOfShape(shape).includes(end) ||
        ![own.type, shape.type].includes('arc')
      )
        return false;
      const [ours, theirs] = [directionAt(id, end), directionAt(shape.id, end)];
      return ours && theirs && Math.abs(cross2d(ours, theirs)) < NEARLY_TANGENT;
    });
    if (other) drafting.constrain('tangent', own.type === 'line' ? [id, other.id] : [other.id, id]);
  }
}
