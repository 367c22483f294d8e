import { InputError, quote } from '../input-error.js';
import type { Solid } from '../solid/solid.js';
import type { Expression } from './expression.js';
import type { FeatureContext } from './feature.js';
import { DEFAULT_CHORD, kindOf, type Feature, type Model } from './model.js';
import { evaluatorFor } from './parameters.js';
import { inputsOf, remnantOf } from './references.js';

export interface Rebuilt {
  /** The body of every feature that worked, by name. */
  readonly solids: ReadonlyMap<string, Solid>;
  /** The names of the bodies that no later feature has used up. */
  readonly results: readonly string[];
  readonly failures: readonly { readonly feature: string; readonly message: string }[];
  /** The features that had to be worked out again. */
  readonly recomputed: readonly string[];
  readonly notes: readonly { readonly feature: string; readonly message: string }[];
}

export interface RebuildOptions {
  /** Builds only this many features. The rest are remembered for when they are wanted again. */
  readonly upTo?: number;
  readonly progress?: (stage: string, fraction: number) => void;
}

type Inputs = Omit<FeatureContext, 'note'>;

/** A feature's body, with everything that went into it. */
interface Built {
  readonly definition: string;
  readonly values: Map<Expression, number>;
  readonly bodies: Map<string, Solid>;
  readonly files: Map<string, Uint8Array>;
  readonly notes: string[];
  readonly solid: Solid;
}

/** Builds a model, and on each later call only the features whose inputs have changed. */
export class History {
  private built = new Map<string, Built>();

  constructor(
    private readonly readFile: FeatureContext['file'],
    private readonly readEmbedded: FeatureContext['embedded'] = fromBase64,
  ) {}

  async rebuild(
    { parameters, features, chord = DEFAULT_CHORD }: Model,
    { upTo = features.length, progress }: RebuildOptions = {},
  ): Promise<Rebuilt> {
    const solids = new Map<string, Solid>();
    const failed = new Map<string, string>();
    const absent = new Set<string>();
    const used = new Set<string>();
    const recomputed: string[] = [];
    const notes: Rebuilt['notes'][number][] = [];
    const context: Inputs = {
      chord,
      value: evaluatorFor(parameters),
      file: this.readFile,
      embedded: this.readEmbedded,
      body: (name) => solids.get(name) ?? refuseMissing(name, failed.has(name)),
    };
    for (const [index, feature] of features.slice(0, upTo).entries()) {
      const { name } = feature;
      const remnant = remnantOf(feature, absent);
      try {
        if (remnant === undefined) absent.add(name);
        else if (typeof remnant === 'string') solids.set(name, context.body(remnant));
        else {
          let built = this.built.get(name);
          if (!built || !isCurrent(built, remnant, context)) {
            progress?.(`Building ${name}`, index / upTo);
            this.built.set(name, (built = await build(remnant, context)));
            recomputed.push(name);
          }
          solids.set(name, built.solid);
          notes.push(...built.notes.map((message) => ({ feature: name, message })));
        }
        for (const input of inputsOf(feature)) used.add(input);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failed.set(name, error.message);
      }
    }
    const names = new Set(features.map(({ name }) => name));
    this.built = new Map([...this.built].filter(([name]) => names.has(name)));
    return {
      solids,
      results: [...solids.keys()].filter((name) => !used.has(name)),
      failures: [...failed].map(([feature, message]) => ({ feature, message })),
      recomputed,
      notes,
    };
  }
}

function fromBase64(data: string): Uint8Array {
  const text = atob(data);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

function refuseMissing(name: string, failed: boolean): never {
  throw new InputError(
    failed
      ? `it needs ${quote(name)}, which failed.`
      : `no earlier feature is named ${quote(name)}. Mend the name, or the order.`,
  );
}

function definitionOf(feature: Feature, { chord }: Inputs): string {
  return JSON.stringify([feature, chord]);
}

async function build(feature: Feature, context: Inputs): Promise<Built> {
  const [values, bodies, files] = [
    new Map<Expression, number>(),
    new Map<string, Solid>(),
    new Map<string, Uint8Array>(),
  ];
  const notes: string[] = [];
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
    embedded: context.embedded,
    note: (text) => notes.push(text),
  });
  return { definition: definitionOf(feature, context), values, bodies, files, notes, solid };
}

function isCurrent(
  { definition, values, bodies, files }: Built,
  feature: Feature,
  context: Inputs,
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
