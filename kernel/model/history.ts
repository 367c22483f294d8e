import { InputError, quote } from '../errors/input-error.js';
import { faultOf, type Fault, type Message, textOf } from '../errors/message.js';
import { evaluatorFor } from '../expressions/parameters.js';
import { PartFile } from '../formats/meshes/part-file.js';
import { BASE_PLANES, type Frame } from '../geometry/frame.js';
import type { Mould } from '../mould/halves.js';
import type { Solid } from '../solid/solid.js';
import { axisNamed, ownerOf, planeOfFace, shadowOfEdge } from '../solid/topology/lookups.js';
import type { Pattern } from '../unfold/pattern.js';
import type { FeatureContext, Figure, Made, Reading, Sketched } from './features/feature.js';
import { DEFAULT_CHORD_TOLERANCE, type Feature, kindOf, type Model } from './model.js';
import { inputsOf, remnantOf } from './references.js';

/** What a feature has to say: as text, and as data for a host to word. */
export interface FeatureMessage {
  readonly feature: string;
  readonly message: string;
  readonly fault: Fault;
}

function toldOf(feature: string, message: Message): FeatureMessage {
  return { feature, message: textOf(message), fault: faultOf(message) };
}

export interface Rebuilt {
  /** The body of every feature that worked, by name. */
  readonly solids: ReadonlyMap<string, Solid>;
  /** Sketches and drawings, those whose constraints conflict too. */
  readonly sketches: ReadonlyMap<string, Sketched>;
  readonly planes: ReadonlyMap<string, Frame>;
  readonly figures: ReadonlyMap<string, Figure>;
  readonly patterns: ReadonlyMap<string, Pattern>;
  readonly moulds: ReadonlyMap<string, Mould>;
  readonly partFiles: ReadonlyMap<string, PartFile>;
  readonly scans: ReadonlyMap<string, NonNullable<Made['scanned']>>;
  readonly readings: ReadonlyMap<string, readonly Reading[]>;
  /** The names of the bodies that no later feature has used up. */
  readonly results: readonly string[];
  readonly failures: readonly FeatureMessage[];
  /** The features that had to be worked out again. */
  readonly recomputed: readonly string[];
  readonly notes: readonly FeatureMessage[];
}

export interface RebuildOptions {
  /** Builds only this many features. The rest are remembered for when they are wanted again. */
  readonly upTo?: number;
  readonly progress?: (stage: string, fraction: number) => void;
}

type Inputs = Omit<FeatureContext, 'note' | 'progress'>;
type Reader = Exclude<keyof Inputs, 'chordTolerance' | 'embedded'>;

/** These give plain data, which is new each time and is compared by what it holds. */
const BY_VALUE: readonly Reader[] = ['plane', 'axis', 'shadow'];
const READERS: readonly Reader[] = [
  ...BY_VALUE,
  'value',
  'body',
  'sketch',
  'figure',
  'pattern',
  'mould',
  'outline',
  'scan',
  'toolsOf',
  'owner',
  'file',
];

/** What a feature made, with everything that went into it. */
interface Built {
  readonly definition: string;
  readonly reads: readonly { reader: Reader; args: unknown[]; result: unknown }[];
  readonly notes: readonly Message[];
  readonly made: Made;
}

/** What the features so far have made. */
class Progress {
  readonly made = new Map<string, Made>();
  readonly failed = new Map<string, Message>();
  readonly suppressed = new Set<string>();
  /** Suppressed, or made from nothing but what is. */
  readonly absent = new Set<string>();
  readonly used = new Set<string>();

  all<Key extends keyof Made>(key: Key): Map<string, NonNullable<Made[Key]>> {
    return new Map(
      [...this.made].flatMap(([name, made]) => (made[key] ? [[name, made[key]] as const] : [])),
    );
  }

  get standing(): Solid[] {
    return [...this.all('solid')]
      .filter(([name]) => !this.used.has(name))
      .map(([, solid]) => solid);
  }

  need<Key extends keyof Made>(name: string, key: Key, kind: string): NonNullable<Made[Key]> {
    const found = this.made.get(name)?.[key];
    if (this.failed.has(name)) throw new InputError(`it needs ${quote(name)}, which failed.`);
    if (found) return found;
    if (this.absent.has(name))
      throw new InputError(`it needs ${quote(name)}, which is suppressed.`);
    throw new InputError(
      this.made.has(name)
        ? `${quote(name)} is not ${kind}. Choose one that is.`
        : `no earlier feature is named ${quote(name)}. Mend the name, or the order.`,
    );
  }

  plane(name: string): Frame {
    if (Object.hasOwn(BASE_PLANES, name)) return BASE_PLANES[name];
    const isFeature = this.made.has(name) || this.failed.has(name) || !name.includes('/');
    return isFeature ? this.need(name, 'plane', 'a plane') : planeOfFace(this.standing, name);
  }
}

/** Builds a model, and on each later call only the features whose inputs have changed. */
export class History {
  private built = new Map<string, Built>();

  constructor(
    private readonly readFile: FeatureContext['file'],
    private readonly readEmbedded: FeatureContext['embedded'] = fromBase64,
  ) {}

  async rebuild(
    model: Model,
    { upTo = model.features.length, progress }: RebuildOptions = {},
  ): Promise<Rebuilt> {
    const soFar = new Progress();
    const { made, failed, absent, used } = soFar;
    const context = this.contextFor(model, soFar);
    const recomputed: string[] = [];
    const notes: Rebuilt['notes'][number][] = [];
    for (const [index, feature] of model.features.slice(0, upTo).entries()) {
      const { name } = feature;
      const remnant = remnantOf(feature, absent);
      try {
        if (typeof remnant !== 'object') soFar.suppressed.add(name);
        if (remnant === undefined) absent.add(name);
        else if (typeof remnant === 'string') made.set(name, { solid: context.body(remnant) });
        else {
          let built = this.built.get(name);
          if (!built || !isCurrent(built, remnant, context)) {
            progress?.(`Building ${name}`, index / upTo);
            this.built.set(name, (built = await build(remnant, context, progress)));
            recomputed.push(name);
          }
          made.set(name, built.made);
          if (built.made.fault) failed.set(name, built.made.fault);
          notes.push(...built.notes.map((message) => toldOf(name, message)));
        }
        for (const input of inputsOf(feature)) used.add(input);
        if (feature.type === 'compare' && !feature.suppressed) used.add(feature.scan);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failed.set(name, error.fault);
      }
    }
    const names = new Set(model.features.map(({ name }) => name));
    this.built = new Map([...this.built].filter(([name]) => names.has(name)));
    const solids = soFar.all('solid');
    return {
      solids,
      sketches: soFar.all('sketched'),
      planes: soFar.all('plane'),
      figures: soFar.all('figure'),
      readings: soFar.all('readings'),
      patterns: soFar.all('pattern'),
      moulds: soFar.all('mould'),
      partFiles: soFar.all('partFile'),
      scans: soFar.all('scanned'),
      results: [...solids.keys()].filter((name) => !used.has(name)),
      failures: [...failed].map(([feature, message]) => toldOf(feature, message)),
      recomputed,
      notes,
    };
  }

  private contextFor(
    { parameters, chord: chordTolerance = DEFAULT_CHORD_TOLERANCE }: Model,
    soFar: Progress,
  ): Inputs {
    return {
      chordTolerance,
      value: evaluatorFor(parameters),
      file: this.readFile,
      embedded: this.readEmbedded,
      body: (name) => soFar.need(name, 'solid', 'a body'),
      sketch: (name) => soFar.need(name, 'sketched', 'a sketch'),
      figure: (name) => soFar.need(name, 'figure', 'a surface'),
      pattern: (name) => soFar.need(name, 'pattern', 'a flat pattern'),
      mould: (name) => soFar.need(name, 'mould', 'a mould'),
      outline: (name) =>
        soFar.need(name, soFar.made.get(name)?.sketched ? 'sketched' : 'figure', 'a curve'),
      scan(name) {
        // Where faces have been found, it is the vertices that were measured, and not where they were moved to.
        const { figure, scanned } = soFar.made.get(name) ?? {};
        return (
          figure?.cloud ??
          scanned?.segmentation.mesh.positions ??
          soFar.need(name, 'solid', 'a body or a point cloud')
        );
      },
      toolsOf: (name) =>
        soFar.suppressed.has(name)
          ? undefined
          : soFar.need(name, 'tools', 'a feature that adds to a body or cuts it'),
      plane: (name) => soFar.plane(name),
      axis: (name) => axisNamed(soFar.standing, name),
      owner: (face) => ownerOf(soFar.standing, face),
      shadow: (edge, frame) => shadowOfEdge(soFar.standing, edge, frame),
    };
  }
}

function fromBase64(data: string): Uint8Array {
  const text = atob(data);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

function definitionOf(feature: Feature, { chordTolerance }: Inputs): string {
  return JSON.stringify([feature, chordTolerance]);
}

function read(context: Inputs, reader: Reader, args: unknown[]): unknown {
  return Reflect.apply(context[reader], undefined, args);
}

async function build(
  feature: Feature,
  context: Inputs,
  progress: FeatureContext['progress'] = () => undefined,
): Promise<Built> {
  const [reads, notes]: [Built['reads'][number][], Message[]] = [[], []];
  const noting = READERS.map((reader) => [
    reader,
    (...args: unknown[]): unknown => {
      const result = read(context, reader, args);
      reads.push({ reader, args, result });
      return result;
    },
  ]);
  const made = await kindOf(feature).build(feature, {
    ...context,
    ...Object.fromEntries(noting),
    note: (text) => notes.push(text),
    progress,
  });
  return {
    definition: definitionOf(feature, context),
    reads,
    notes,
    made: 'faceOf' in made ? { solid: made } : made,
  };
}

function isCurrent({ definition, reads }: Built, feature: Feature, context: Inputs): boolean {
  return (
    definition === definitionOf(feature, context) &&
    reads.every(({ reader, args, result }) => {
      const now = read(context, reader, args);
      if (now instanceof Uint8Array && result instanceof Uint8Array)
        return now.length === result.length && now.every((byte, at) => byte === result[at]);
      return BY_VALUE.includes(reader)
        ? JSON.stringify(now) === JSON.stringify(result)
        : now === result;
    })
  );
}
