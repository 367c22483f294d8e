import { InputError, quote } from '../input-error.js';
import type { Solid } from '../solid/solid.js';
import type { Expression } from './expression.js';
import type { FeatureContext } from './feature.js';
import { DEFAULT_CHORD, kindOf, type Feature, type Model } from './model.js';
import { evaluatorFor } from './parameters.js';

export interface Rebuilt {
  /** The body of every feature that worked, by name. */
  readonly solids: ReadonlyMap<string, Solid>;
  /** The names of the bodies that no later feature has used up. */
  readonly results: readonly string[];
  readonly failures: readonly { readonly feature: string; readonly message: string }[];
  /** The features that had to be worked out again. */
  readonly recomputed: readonly string[];
}

/** A feature's body, with everything that went into it. */
interface Built {
  readonly definition: string;
  readonly values: Map<Expression, number>;
  readonly bodies: Map<string, Solid>;
  readonly files: Map<string, Uint8Array>;
  readonly solid: Solid;
}

/** Builds a model, and on each later call only the features whose inputs have changed. */
export class History {
  private built = new Map<string, Built>();

  constructor(private readonly readFile: (path: string) => Uint8Array) {}

  async rebuild({ parameters, features, chord = DEFAULT_CHORD }: Model): Promise<Rebuilt> {
    const built = new Map<string, Built>();
    const failed = new Map<string, string>();
    const recomputed: string[] = [];
    const context: FeatureContext = {
      chord,
      value: evaluatorFor(parameters),
      file: this.readFile,
      body(name) {
        const solid = built.get(name)?.solid;
        if (solid) return solid;
        throw new InputError(
          failed.has(name)
            ? `it needs ${quote(name)}, which failed.`
            : `no earlier feature is named ${quote(name)}. Mend the name, or the order.`,
        );
      },
    };
    for (const feature of features) {
      try {
        const earlier = this.built.get(feature.name);
        const current = earlier && isCurrent(earlier, feature, context);
        built.set(feature.name, current ? earlier : await build(feature, context));
        if (!current) recomputed.push(feature.name);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failed.set(feature.name, error.message);
      }
    }
    this.built = built;
    const used = new Set([...built.values()].flatMap(({ bodies }) => [...bodies.keys()]));
    return {
      solids: new Map([...built].map(([name, { solid }]) => [name, solid])),
      results: [...built.keys()].filter((name) => !used.has(name)),
      failures: [...failed].map(([feature, message]) => ({ feature, message })),
      recomputed,
    };
  }
}

function definitionOf(feature: Feature, { chord }: FeatureContext): string {
  return JSON.stringify([feature, chord]);
}

async function build(feature: Feature, context: FeatureContext): Promise<Built> {
  const [values, bodies, files] = [
    new Map<Expression, number>(),
    new Map<string, Solid>(),
    new Map<string, Uint8Array>(),
  ];
  const noting =
    <Key, Value>(notes: Map<Key, Value>, read: (key: Key) => Value) =>
    (key: Key): Value => {
      const value = read(key);
      notes.set(key, value);
      return value;
    };
  const solid = await kindOf(feature).build(feature, {
    chord: context.chord,
    value: noting(values, context.value),
    body: noting(bodies, context.body),
    file: noting(files, context.file),
  });
  return { definition: definitionOf(feature, context), values, bodies, files, solid };
}

function isCurrent(
  { definition, values, bodies, files }: Built,
  feature: Feature,
  context: FeatureContext,
): boolean {
  const areSame = (a: Uint8Array, b: Uint8Array): boolean =>
    a.length === b.length && a.every((byte, at) => byte === b[at]);
  return (
    definition === definitionOf(feature, context) &&
    [...values].every(([expression, value]) => context.value(expression) === value) &&
    [...bodies].every(([name, solid]) => context.body(name) === solid) &&
    [...files].every(([path, bytes]) => areSame(context.file(path), bytes))
  );
}
