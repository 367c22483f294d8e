// These changes to the history keep every reference to a body pointing at the right one.
import type { Project, SavedOperation } from '../../cam/project/project.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { freeName, LONGEST_NAME } from '../../kernel/expressions/names.js';
import { BASE_PLANES } from '../../kernel/geometry/frame.js';
import type { Feature } from '../../kernel/model/model.js';
import {
  inputsOf,
  isMentioned,
  mentions,
  referencesOf,
  remnantOf,
  renamedIn,
  withInputs,
  withRenamed,
} from '../../kernel/model/references.js';
import { type Update, updateIn } from '../forms/commit.js';
import type { Draft } from '../project/document.js';

/** What an operation names in the model. */
const SELECTION_FIELDS = ['sketch', 'faces', 'edges', 'boundary', 'avoid'] as const;

export function namesIn({ features }: Project): string[] {
  return features.map(({ name }) => name);
}

function operationsIn({ setups }: Project): SavedOperation[] {
  return setups.flatMap(({ operations = [] }) => operations);
}

/** A name that is still referred to is not given again: what lost its face must not silently find another. */
export function freeFeatureName(project: Project, wanted: string): string {
  const taken = namesIn(project);
  const selected = operationsIn(project).flatMap((operation) =>
    SELECTION_FIELDS.flatMap((key) => [operation[key] ?? []].flat(2)),
  );
  for (;;) {
    const name = freeName(wanted, taken);
    if (!isMentioned(name, [...selected, ...project.features.flatMap(referencesOf)])) return name;
    taken.push(name);
  }
}

export function featureIn({ features }: Project, name: string): Feature {
  const feature = features.find((one) => one.name === name);
  if (feature) return feature;
  throw new InputError(`${quote(name)} is no longer in the history.`);
}

/** Whatever names a body, from one feature on and in every setup, names another instead, or none. */
export function redirect(project: Project, first: number, from: string, to?: string): void {
  const redirected = (names: readonly string[]): string[] =>
    names.flatMap((name) => (name === from ? (to ?? []) : name));
  if (to !== undefined) {
    project.features = project.features.map((feature, at) =>
      at < first ? feature : withInputs(feature, redirected(inputsOf(feature))),
    );
  }
  for (const component of project.assembly?.components ?? [])
    if (component.body === from && to !== undefined) component.body = to;
  for (const setup of project.setups) {
    if (setup.blankBody === from) setup.blankBody = to;
    for (const key of ['bodies', 'fixtures'] as const) {
      const names = [...new Set(redirected(setup[key] ?? []))];
      setup[key] = names.length > 0 ? names : undefined;
    }
  }
}

/** A feature made from a body takes that body's place in all that comes after. */
export function insertFeature(
  draft: Draft,
  feature: Feature,
  at = draft.rollback ?? draft.project.features.length,
): void {
  const { project } = draft;
  project.features.splice(at, 0, feature);
  const [lead] = inputsOf(feature);
  if (lead !== undefined) redirect(project, at + 1, lead, feature.name);
  if (draft.rollback !== undefined && at <= draft.rollback) draft.rollback++;
}

/** A feature that comes to work on a body takes its place in all that comes after. */
export function changeFeature({ project }: Draft, name: string, key: string, update: Update): void {
  const feature = featureIn(project, name);
  const [before] = inputsOf(feature);
  updateIn(feature, key, update);
  if (key === 'sketch') Reflect.deleteProperty(feature, 'regions');
  const [after] = inputsOf(feature);
  const next = project.features.indexOf(feature) + 1;
  if (before === undefined && after !== undefined) redirect(project, next, after, name);
}

/** What was made from a removed feature goes on with its first body, or without it, or goes too. */
export function removeFeatures(draft: Draft, names: readonly string[]): void {
  const { project } = draft;
  const absent = new Set<string>();
  for (let at = 0; at < project.features.length;) {
    const feature = project.features[at];
    const remnant = remnantOf({ ...feature, suppressed: names.includes(feature.name) }, absent);
    if (typeof remnant === 'object') {
      project.features[at++] = withInputs(feature, inputsOf(remnant));
      continue;
    }
    if (remnant === undefined) absent.add(feature.name);
    project.features.splice(at, 1);
    redirect(project, at, feature.name, remnant);
    if (draft.rollback !== undefined && at < draft.rollback) draft.rollback--;
  }
  if (draft.rollback === project.features.length) draft.rollback = undefined;
}

export function renameFeature({ project }: Draft, from: string, to: string): void {
  if (to === '' || to.length > LONGEST_NAME)
    throw new InputError(`give a name of 1 to ${LONGEST_NAME} characters.`);
  if (to !== from && namesIn(project).includes(to))
    throw new InputError('another feature has this name.');
  if (Object.hasOwn(BASE_PLANES, to) || /^[XYZ]$/.test(to))
    throw new InputError('a base plane or an axis has this name.');
  featureIn(project, from).name = to;
  project.features = project.features.map((feature) => withRenamed(feature, from, to));
  redirect(project, 0, from, to);
  const renamed = (value: unknown): unknown =>
    typeof value === 'string'
      ? renamedIn(value, from, to)
      : Array.isArray(value)
        ? value.map(renamed)
        : value;
  for (const operation of operationsIn(project))
    for (const key of SELECTION_FIELDS) updateIn(operation, key, renamed);
  const groups = project.assembly ? [project.assembly, ...project.assembly.components] : [];
  for (const { mates = [], loads = [] } of groups.flatMap(({ members = [] }) => members))
    for (const holder of [...loads, ...mates.flatMap(({ own, other }) => [own, other])])
      if (holder.face?.includes('/')) updateIn(holder, 'face', renamed);
}

export function reorderFeature({ project }: Draft, from: number, to: number): void {
  project.features.splice(to, 0, ...project.features.splice(from, 1));
  const names = namesIn(project);
  project.features.forEach((feature, at) => {
    const late = names
      .slice(at + 1)
      .find((name) => inputsOf(feature).includes(name) || mentions(feature, name));
    if (late !== undefined)
      throw new InputError(
        `${quote(feature.name)} is made from ${quote(late)}, so it must come after it.`,
      );
  });
}
