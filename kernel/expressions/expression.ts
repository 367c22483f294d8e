import jsep from 'jsep';
import { InputError, quote } from '../errors/input-error.js';
import { DEGREE } from '../geometry/scalar.js';
import { MILLIMETRES_PER } from '../geometry/units.js';

/** A number, or arithmetic on numbers, units and parameters. Its value is in millimetres or degrees. */
export type Expression = number | string;

const LONGEST_EXPRESSION = 500;

const UNITS: Readonly<Record<string, number>> = { ...MILLIMETRES_PER, deg: 1, rad: 1 / DEGREE };
const QUANTITY = new RegExp(
  String.raw`(?<![\p{L}\d_.])(\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(${Object.keys(UNITS).join('|')})(?![\p{L}\d_])`,
  'giu',
);

const OPERATORS = new Map<unknown, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['**', (a, b) => a ** b],
]);

const FUNCTIONS = new Map<unknown, (...values: number[]) => number>([
  ...(['abs', 'sqrt', 'floor', 'ceil', 'round', 'min', 'max'] as const).map(
    (name) => [name, Math[name]] as const,
  ),
  ...(['sin', 'cos', 'tan'] as const).map(
    (name) => [name, (angle: number) => Math[name](angle * DEGREE)] as const,
  ),
  ...(['asin', 'acos', 'atan'] as const).map(
    (name) => [name, (ratio: number) => Math[name](ratio) / DEGREE] as const,
  ),
]);

/** The nodes of jsep's syntax tree that mean something here. */
type Node =
  | { type: 'Literal'; value: unknown }
  | { type: 'Identifier'; name: string }
  | { type: 'UnaryExpression'; operator: string; argument: Node }
  | { type: 'BinaryExpression'; operator: string; left: Node; right: Node }
  | { type: 'CallExpression'; callee: { name?: string }; arguments: Node[] };

export function evaluate(expression: Expression, parameter: (name: string) => number): number {
  if (typeof expression === 'number') return expression;
  const refusal = (why: string): InputError => new InputError(`${quote(expression)} ${why}.`);

  function valueOf(node: Node): number {
    if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
    if (node.type === 'Identifier') return node.name === 'pi' ? Math.PI : parameter(node.name);
    if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
      return node.operator === '-' ? -valueOf(node.argument) : valueOf(node.argument);
    }
    const operator = node.type === 'BinaryExpression' && OPERATORS.get(node.operator);
    if (operator) return operator(valueOf(node.left), valueOf(node.right));
    const apply = node.type === 'CallExpression' && FUNCTIONS.get(node.callee.name);
    if (apply) return apply(...node.arguments.map(valueOf));
    throw refusal(
      `is not arithmetic. Use + - * / ^, brackets and ${[...FUNCTIONS.keys()].join(', ')}`,
    );
  }

  if (expression.length > LONGEST_EXPRESSION)
    throw refusal(`is over ${LONGEST_EXPRESSION} characters. Split it into parameters`);
  let tree: Node;
  try {
    tree = jsep(inPlainArithmetic(expression)) as Node;
  } catch (error) {
    throw refusal(
      `cannot be read: ${(error as { description: string }).description.toLowerCase()}`,
    );
  }
  const value = valueOf(tree);
  if (!Number.isFinite(value)) throw refusal('has no finite value');
  return value;
}

/** A comma is a decimal comma unless the expression has a call, whose arguments it parts. */
function inPlainArithmetic(text: string): string {
  const pointed = /\p{L}\s*\(/u.test(text) ? text : text.replace(/(?<=\d),(?=\d)/g, '.');
  return pointed
    .replaceAll('^', '**')
    .replace(
      QUANTITY,
      (_, amount: string, unit: string) => `(${amount} * ${UNITS[unit.toLowerCase()]})`,
    );
}
