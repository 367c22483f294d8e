import type { Feature } from './model.js';

/** The bodies that a feature is made from. Every kind names them in `body` or in `bodies`. */
export function inputsOf(feature: Feature): readonly string[] {
  if ('bodies' in feature) return feature.bodies;
  return 'body' in feature ? [feature.body] : [];
}

export function withInputs(feature: Feature, inputs: readonly string[]): Feature {
  if ('bodies' in feature) return { ...feature, bodies: [...inputs] };
  return 'body' in feature ? { ...feature, body: inputs[0] } : feature;
}

/** What is left of a feature: itself, the name of a body that stands in its place, or nothing. */
export type Remnant = Feature | string | undefined;

/** A suppressed feature hands on its first body. Any other goes on without the bodies that are absent. */
export function remnantOf(feature: Feature, absent: ReadonlySet<string>): Remnant {
  const inputs = inputsOf(feature);
  const present = inputs.filter((name) => !absent.has(name));
  if (!feature.suppressed && present.length === inputs.length) return feature;
  const subtracts = feature.type === 'boolean' && feature.operator === 'subtract';
  if (subtracts && absent.has(inputs[0])) return undefined;
  return feature.suppressed || present.length < 2 ? present.at(0) : withInputs(feature, present);
}
