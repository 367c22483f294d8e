import type { Boundary, Face, Solid } from '../solid.js';
import { type Push, settleFlushFaces } from './flush.js';
import { addRepairs, isWound, normalise, type Normalised } from './normalise.js';
import type { Windings } from './rays.js';
import { resolve, resolver } from './resolve.js';
import type { WindingRule } from './select.js';
import type { Operand } from './soup.js';

export const OPERATORS = ['union', 'subtract', 'intersect'] as const;

export type Operator = (typeof OPERATORS)[number];

function countInside(windings: Windings): number {
  let count = 0;
  for (const winding of windings.values()) if (winding > 0) count++;
  return count;
}

function ruleFor(operator: Operator, operands: number): WindingRule {
  if (operator === 'union') return (windings) => countInside(windings) > 0;
  if (operator === 'intersect') return (windings) => countInside(windings) === operands;
  return (windings) => isWound(windings) && countInside(windings) === 1;
}

/** A later face goes past an earlier one that it should remove, join or keep, and otherwise stops short. */
function pushFor(operator: Operator): Push {
  return (earlier, facesTheSameWay) => {
    const joins = operator === 'union' || (operator === 'subtract' && earlier > 0);
    return joins === facesTheSameWay ? -1 : 1;
  };
}

/** Any number of solids in one pass. `subtract` takes all the others from the first. */
export function combine(operator: Operator, solids: readonly Solid[]): Solid {
  const faces: Face[] = [];
  const operands = settleFlushFaces(solids, pushFor(operator)).map((solid, index): Operand => {
    const offset = faces.length;
    for (const face of solids[index].faces) faces.push(face);
    return {
      ...solid,
      faceOf: offset === 0 ? solid.faceOf : solid.faceOf.map((face) => face + offset),
    };
  });
  return withFaces(normalise(resolve(operands, ruleFor(operator, solids.length), false)), faces);
}

/** The solid that any closed boundary encloses, however it crosses itself. */
export function enclosedBy(boundary: Boundary, isInside: WindingRule = isWound): Normalised {
  const suspect = new Uint8Array(boundary.faceOf.length).fill(1);
  const exact = resolve([{ ...boundary, suspect }], isInside, true);
  const normalised = normalise(exact);
  addRepairs(normalised.repairs, exact.repairs);
  return normalised;
}

/** Gives what any rule keeps of several skins, from one exact pass. Those that are `crossed` may cross themselves. */
export function enclosedByAll(
  skins: readonly Solid[],
  crossed: readonly Solid[],
): (isInside: WindingRule) => Solid {
  const faces: Face[] = [];
  const numbers = new Map<Face, number>();
  const operands = skins.map((skin): Operand => {
    const faceOf = skin.faceOf.map((own) => {
      const face = skin.faces[own];
      if (!numbers.has(face)) numbers.set(face, faces.push(face) - 1);
      return numbers.get(face) as number;
    });
    const suspect = crossed.includes(skin) ? new Uint8Array(faceOf.length).fill(1) : undefined;
    return { ...skin, faceOf, suspect };
  });
  const resolved = resolver(operands, true);
  return (isInside) => withFaces(normalise(resolved(isInside)), faces);
}

/** Keeps only the faces that still have triangles, in their order. */
export function withFaces(
  { positions, triangles, faceOf }: Boundary,
  faces: readonly Face[],
): Solid {
  const used = new Uint8Array(faces.length);
  for (let triangle = 0; triangle < faceOf.length; triangle++) used[faceOf[triangle]] = 1;
  const renumbered = new Uint32Array(faces.length);
  for (let face = 1; face < faces.length; face++)
    renumbered[face] = renumbered[face - 1] + used[face - 1];
  return {
    positions,
    triangles,
    faceOf: faceOf.map((face) => renumbered[face]),
    faces: faces.filter((_, face) => used[face]),
  };
}
