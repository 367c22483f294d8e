import { InputError } from '../errors/input-error.js';
import { range } from '../geometry/scalar.js';
import { type Point, times } from '../geometry/vector.js';
import { polar, TURN } from '../geometry/vector2.js';
import { combine } from '../solid/boolean/combine.js';
import { translated } from '../solid/shapes/placement.js';
import { box, cone, prism, sphere } from '../solid/shapes/primitives.js';
import type { Solid } from '../solid/solid.js';
import { diagonal, scaledMoments, type MassMoments, summed } from './mass.js';

/** Each stands about Z, from `bottom` to `top`; a sphere is about the origin. */
export type Form =
  | { readonly kind: 'sphere'; readonly radius: number }
  | {
      readonly kind: 'box';
      readonly width: number;
      readonly depth: number;
      readonly bottom: number;
      readonly top: number;
    }
  | Column;

/** A cylinder, a cone or, with `sides`, a regular prism whose corners are at its radius. */
export interface Column {
  readonly kind: 'column';
  readonly sides?: number;
  readonly radii: readonly [bottom: number, top: number];
  readonly bottom: number;
  readonly top: number;
}

export interface Primitive {
  readonly form: Form;
  readonly wall: 'solid' | 'thin' | 'thick';
  readonly thickness: number;
  readonly isOpen: boolean;
}

export function radiusAt({ radii, bottom, top }: Column, z: number): number {
  return radii[0] + ((radii[1] - radii[0]) * (z - bottom)) / (top - bottom);
}

/** What lies further than some depth inside a form. A cone's point may then come lower than its top. */
export function inset(form: Form, depth: number, isOpen: boolean): Form {
  const tooThick = new InputError('its wall leaves no hollow. Make it thinner, or solid.');
  if (form.kind === 'sphere') {
    if (depth >= form.radius) throw tooThick;
    return { ...form, radius: form.radius - depth };
  }
  const [bottom, top] = isOpen ? [form.bottom, form.top] : [form.bottom + depth, form.top - depth];
  if (bottom >= top) throw tooThick;
  if (form.kind === 'box') {
    if (2 * depth >= Math.min(form.width, form.depth)) throw tooThick;
    return { ...form, width: form.width - 2 * depth, depth: form.depth - 2 * depth, bottom, top };
  }
  const slope = (form.radii[1] - form.radii[0]) / (form.top - form.bottom);
  const across = (depth * Math.hypot(1, slope)) / Math.cos(Math.PI / (form.sides ?? Infinity));
  const [low, high] = [bottom, top].map((z) => radiusAt(form, z) - across);
  if (Math.max(low, high) <= 0) throw tooThick;
  return {
    ...form,
    radii: [Math.max(0, low), Math.max(0, high)],
    bottom: low < 0 ? bottom - low / slope : bottom,
    top: high < 0 ? top - high / slope : top,
  };
}

function solidOfForm(form: Form, chordTolerance: number): Solid {
  if (form.kind === 'sphere') return sphere(form.radius, chordTolerance);
  const { bottom, top } = form;
  if (form.kind === 'box')
    return box([
      [-form.width / 2, -form.depth / 2, bottom],
      [form.width / 2, form.depth / 2, top],
    ]);
  const { sides, radii } = form;
  if (sides === undefined)
    return translated(cone(...radii, top - bottom, chordTolerance), [0, 0, bottom]);
  const corners = range(sides).map((corner) => polar([0, 0], radii[0], (TURN * corner) / sides));
  return prism(corners, bottom, top);
}

export function solidOfPrimitive(
  { form, wall, thickness, isOpen }: Primitive,
  chordTolerance: number,
): Solid {
  const outer = solidOfForm(form, chordTolerance);
  if (wall === 'solid') return outer;
  const inner = solidOfForm(inset(form, thickness, isOpen), chordTolerance);
  const faces = inner.faces.map((face) => ({ ...face, name: `inner ${face.name}` }));
  return combine('subtract', [outer, { ...inner, faces }]);
}

/** Three points, which integrate a polynomial of the fifth degree exactly. */
const GAUSS_THREE = [-1, 0, 1].map((side) => [
  0.5 + side * Math.sqrt(0.15),
  side ? 5 / 18 : 8 / 18,
]);

function momentsOfForm(form: Form): MassMoments {
  if (form.kind === 'sphere') {
    const amount = (4 / 3) * Math.PI * form.radius ** 3;
    const second = (amount * form.radius ** 2) / 5;
    return { amount, centre: [0, 0, 0], seconds: diagonal([second, second, second]) };
  }
  const height = form.top - form.bottom;
  return summed(
    GAUSS_THREE.map(([share, weight]) => {
      const z = form.bottom + share * height;
      const [area, xx, yy] = sectionOf(form, z);
      const slice = { amount: area, centre: [0, 0, z] as Point, seconds: diagonal([xx, yy, 0]) };
      return scaledMoments(slice, weight * height);
    }),
  );
}

/** Its area, and its two second moments. */
function sectionOf(form: Exclude<Form, { kind: 'sphere' }>, z: number): Point {
  if (form.kind === 'box')
    return times([1, form.width ** 2 / 12, form.depth ** 2 / 12], form.width * form.depth);
  const square = radiusAt(form, z) ** 2;
  const step = TURN / (form.sides ?? Infinity);
  const second = (square * (2 + Math.cos(step))) / 12;
  return times([1, second, second], Math.PI * square * (step ? Math.sin(step) / step : 1));
}

/** The moments of a primitive come from its true volume, and not from its triangles. */
export function momentsOfPrimitive({ form, wall, thickness, isOpen }: Primitive): MassMoments {
  const hollows = wall === 'solid' ? [] : [momentsOfForm(inset(form, thickness, isOpen))];
  return summed([momentsOfForm(form), ...hollows.map((hollow) => scaledMoments(hollow, -1))]);
}
