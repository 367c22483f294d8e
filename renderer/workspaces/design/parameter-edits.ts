import type { Project } from '../../../cam/project/project.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import { PARAMETER_NAME } from '../../../kernel/expressions/parameters.js';
import type { Catalogue, Form } from '../../../main/api/forms.js';

type Rewrite = (expression: string) => string;

/** A name stands alone: not inside another, not as a unit after a number, and not as a function. */
function usesOf(name: string): RegExp {
  return new RegExp(String.raw`(?<![\p{L}\d_.])(?<!\d\s+)${name}(?![\p{L}\d_])(?!\s*\()`, 'gu');
}

/** Rewrites every expression in a project. The forms say which values are expressions, and which are words. */
function rewriteExpressions(
  project: Project,
  { features, operations, forms }: Catalogue,
  rewrite: Rewrite,
): void {
  const deeply = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(deeply) : typeof value === 'string' ? rewrite(value) : value;
  const rewriteIn = (target: object, keys: readonly string[]): void => {
    for (const key of keys.filter((one) => one in target))
      Reflect.set(target, key, deeply(Reflect.get(target, key)));
  };
  const numeric = ({ fields }: Form): string[] =>
    fields
      .filter(({ control }) => ['number', 'numbers', 'table'].includes(control))
      .map(({ key }) => key);

  rewriteIn(project.parameters, Object.keys(project.parameters));
  for (const feature of project.features) rewriteIn(feature, numeric(features[feature.type]));
  for (const feature of project.features) {
    if (feature.type !== 'sketch') continue;
    for (const part of [...feature.entities, ...feature.constraints])
      rewriteIn(part, ['value', 'size', 'angle']);
  }
  for (const setup of project.setups) {
    rewriteIn(setup, numeric(forms.setup));
    for (const { strategy, settings = {} } of setup.operations ?? [])
      rewriteIn(settings, numeric(operations[strategy]));
  }
}

export function renameParameter(
  project: Project,
  catalogue: Catalogue,
  from: string,
  to: string,
): void {
  if (!PARAMETER_NAME.test(to) || to === '__proto__')
    throw new InputError('use letters, digits and _, starting with a letter.');
  if (Object.hasOwn(project.parameters, to))
    throw new InputError('another parameter has this name.');
  rewriteExpressions(project, catalogue, (expression) => expression.replace(usesOf(from), to));
  project.parameters = Object.fromEntries(
    Object.entries(project.parameters).map(([name, value]) => [name === from ? to : name, value]),
  );
}

export function removeParameter(project: Project, catalogue: Catalogue, name: string): void {
  Reflect.deleteProperty(project.parameters, name);
  rewriteExpressions(project, catalogue, (expression) => {
    if (!usesOf(name).test(expression)) return expression;
    throw new InputError(
      `the parameter ${name} is still used, in "${expression}". Change that first.`,
    );
  });
}
