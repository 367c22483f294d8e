import { InputError, quote } from '../errors/input-error.js';
import { combine } from '../solid/boolean/combine.js';
import type { Solid } from '../solid/solid.js';
import type { Rebuilt } from './history.js';

export function bodyNamed({ solids }: Rebuilt, name: string): Solid {
  const solid = solids.get(name);
  if (solid) return solid;
  throw new InputError(`no feature is named ${quote(name)}. Correct the name.`);
}

/** Bodies by name as one solid. */
export function unionOf(rebuilt: Rebuilt, names: readonly string[]): Solid {
  const bodies = names.map((name) => bodyNamed(rebuilt, name));
  return bodies.length === 1 ? bodies[0] : combine('union', bodies);
}
