import { InputError, quote, withPlace } from '../errors/input-error.js';
import { evaluate, type Expression } from './expression.js';

export const PARAMETER_NAME = /^(?!pi$)[\p{L}_][\p{L}\d_]*$/u;

const DEEPEST_CHAIN = 200;

/** Evaluates expressions over named parameters, which may use one another in any order. */
export function evaluatorFor(
  parameters: Readonly<Record<string, Expression>>,
): (expression: Expression) => number {
  const known = new Map<string, number>();
  const chain: string[] = [];

  function valueOf(name: string): number {
    const found = known.get(name);
    if (found !== undefined) return found;
    if (!Object.hasOwn(parameters, name))
      throw new InputError(`there is no parameter ${quote(name)}. Add it, or correct the name.`);
    if (chain.includes(name))
      throw new InputError(`${name} depends on itself. Give one in the circle a number.`);
    if (chain.length >= DEEPEST_CHAIN)
      throw new InputError(`parameters depend on one another over ${DEEPEST_CHAIN} deep.`);
    chain.push(name);
    try {
      const value = withPlace(name, () => evaluate(parameters[name], valueOf));
      known.set(name, value);
      return value;
    } finally {
      chain.pop();
    }
  }
  return (expression) => evaluate(expression, valueOf);
}
