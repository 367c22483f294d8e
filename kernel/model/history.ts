import { InputError } from '../errors/input-error.js';
import { faultOf, type Fault, type Message, textOf } from '../errors/message.js';
import { evaluatorFor } from '../expressions/parameters.js';
import { PartFile } from '../formats/meshes/part-file.js';
import type { Frame } from '../geometry/frame.js';
import type { Mould } from '../mould/halves.js';
import type { Solid } from '../solid/solid.js';
import { axisNamed, ownerOf, shadowOfEdge } from '../solid/topology/lookups.js';
import type { Pattern } from '../unfold/pattern.js';
import type {
  FeatureContext,
  FeatureResult,
  Figure,
  Reading,
  Scanned,
  Sketched,
} from './features/feature.js';
import { DEFAULT_CHORD_TOLERANCE, type Feature, kindOf, type Model } from './model.js';
import { inputsOf, remnantOf } from './references.js';
import { BODIES, Results, wrongKind } from './results.js';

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
  /** How far the triangles of these bodies stray from their round faces. */
  readonly chordTolerance: number;
  /** The body of every feature that worked, by name. */
  readonly solids: ReadonlyMap<string, Solid>;
  /** Sketches and drawings, those whose constraints conflict too. */
  readonly sketches: ReadonlyMap<string, Sketched>;
  readonly planes: ReadonlyMap<string, Frame>;
  readonly figures: ReadonlyMap<string, Figure>;
  readonly patterns: ReadonlyMap<string, Pattern>;
  readonly moulds: ReadonlyMap<string, Mould>;
  readonly partFiles: ReadonlyMap<string, PartFile>;
  readonly scans: ReadonlyMap<string, Scanned>;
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
  /** Machining asks for finer triangles than the model's own chord tolerance gives. */
  readonly chordTolerance?: number;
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

/** A result is kept for the project's own chord tolerance, and for those of two setups. */
const MAX_VERSIONS = 3;

/** What a feature made, with everything that went into it. */
interface Built {
  readonly definition: string;
  readonly reads: readonly { reader: Reader; args: unknown[]; result: unknown }[];
  /** A feature that never asked for the chord tolerance is the same at any. */
  readonly chordTolerance?: number;
  readonly notes: readonly Message[];
  readonly result: FeatureResult;
}

/** Builds a model, and on each later call only the features whose inputs have changed. */
export class History {
  /** Results are kept by feature, and then by the chord tolerance of the rebuild. */
  private built = new Map<string, Map<number, Built>>();

  constructor(
    private readonly readFile: FeatureContext['file'],
    private readonly readEmbedded: FeatureContext['embedded'] = fromBase64,
  ) {}

  async rebuild(model: Model, options: RebuildOptions = {}): Promise<Rebuilt> {
    const own = model.chord ?? DEFAULT_CHORD_TOLERANCE;
    const { chordTolerance = own } = options;
    const asShown =
      chordTolerance !== own && model.features.some((feature) => kindOf(feature).readsTriangles)
        ? await this.replay(model, { ...options, chordTolerance: own })
        : undefined;
    const results = await this.replay(model, { ...options, chordTolerance }, asShown);
    const names = new Set(model.features.map(({ name }) => name));
    this.built = new Map([...this.built].filter(([name]) => names.has(name)));
    return rebuiltFrom(results, chordTolerance);
  }

  private async replay(
    model: Model,
    {
      upTo = model.features.length,
      progress,
      chordTolerance,
    }: RebuildOptions & { chordTolerance: number },
    asShown?: Results,
  ): Promise<Results> {
    const results = new Results();
    const { made, failed, absent, used } = results;
    const current = this.contextFor(model, results, chordTolerance);
    const shown = asShown ? this.contextFor(model, asShown, chordTolerance) : current;
    for (const [index, feature] of model.features.slice(0, upTo).entries()) {
      const { name } = feature;
      const remnant = remnantOf(feature, absent);
      try {
        if (typeof remnant !== 'object') results.suppressed.add(name);
        if (remnant === undefined) absent.add(name);
        else if (typeof remnant === 'string')
          made.set(name, { kind: 'body', solid: current.body(remnant) });
        else {
          const context = kindOf(feature).readsTriangles ? shown : current;
          let built = [...(this.built.get(name)?.values() ?? [])].find((one) =>
            isCurrent(one, remnant, context),
          );
          if (!built) {
            progress?.(`Building ${name}`, index / upTo);
            built = await build(remnant, context, progress);
            results.recomputed.push(name);
          }
          this.keep(name, chordTolerance, built);
          made.set(name, built.result);
          if (built.result.fault) failed.set(name, built.result.fault);
          results.notes.set(name, built.notes);
        }
        for (const input of inputsOf(feature)) used.add(input);
        if (feature.type === 'compare' && !feature.suppressed) used.add(feature.scan);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failed.set(name, error.fault);
      }
    }
    return results;
  }

  private keep(name: string, chordTolerance: number, built: Built): void {
    const others = [...(this.built.get(name) ?? [])].filter(([own]) => own !== chordTolerance);
    this.built.set(name, new Map([...others.slice(1 - MAX_VERSIONS), [chordTolerance, built]]));
  }

  private contextFor({ parameters }: Model, results: Results, chordTolerance: number): Inputs {
    return {
      chordTolerance,
      value: evaluatorFor(parameters),
      file: this.readFile,
      embedded: this.readEmbedded,
      body: (name) => results.need(name, BODIES, 'a body').solid,
      sketch: (name) => results.need(name, ['sketch'], 'a sketch').sketched,
      figure: (name) => results.need(name, ['figure'], 'a surface').figure,
      pattern: (name) => results.need(name, ['pattern'], 'a flat pattern').pattern,
      mould: (name) => results.need(name, ['mould'], 'a mould').mould,
      outline(name) {
        const result = results.need(name, ['sketch', 'figure'], 'a curve');
        return result.kind === 'sketch' ? result.sketched : result.figure;
      },
      scan(name) {
        const wanted = 'a body or a point cloud';
        const result = results.need(name, [...BODIES, 'figure'], wanted);
        if (result.kind === 'figure') return result.figure.cloud ?? wrongKind(name, wanted);
        // Where faces have been found, the scan is the vertices as they were measured.
        return result.kind === 'scan' ? result.scanned.segmentation.mesh.positions : result.solid;
      },
      toolsOf(name) {
        if (results.suppressed.has(name)) return undefined;
        const wanted = 'a feature that adds to a body or cuts it';
        return results.need(name, ['body'], wanted).tools ?? wrongKind(name, wanted);
      },
      plane: (name) => results.plane(name),
      axis: (name) => axisNamed(results.standing, name),
      owner: (face) => ownerOf(results.standing, face),
      shadow: (edge, frame) => shadowOfEdge(results.standing, edge, frame),
    };
  }
}

function rebuiltFrom(results: Results, chordTolerance: number): Rebuilt {
  const solids = results.all(BODIES, ({ solid }) => solid);
  return {
    chordTolerance,
    solids,
    sketches: results.all(['sketch'], ({ sketched }) => sketched),
    planes: results.all(['plane'], ({ plane }) => plane),
    figures: results.all(['figure'], ({ figure }) => figure),
    patterns: results.all(['pattern'], ({ pattern }) => pattern),
    moulds: results.all(['mould'], ({ mould }) => mould),
    partFiles: results.all(['partFile'], ({ partFile }) => partFile),
    scans: results.all(['scan'], ({ scanned }) => scanned),
    readings: new Map(
      [...results.made].flatMap(([name, { readings }]) => (readings ? [[name, readings]] : [])),
    ),
    results: [...solids.keys()].filter((name) => !results.used.has(name)),
    failures: [...results.failed].map(([feature, message]) => toldOf(feature, message)),
    recomputed: results.recomputed,
    notes: [...results.notes].flatMap(([feature, notes]) =>
      notes.map((note) => toldOf(feature, note)),
    ),
  };
}

function fromBase64(data: string): Uint8Array {
  const text = atob(data);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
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
  let chordTolerance: number | undefined;
  const watched: FeatureContext = {
    ...context,
    ...Object.fromEntries(noting),
    note: (message) => notes.push(message),
    progress,
  };
  Object.defineProperty(watched, 'chordTolerance', {
    get: () => (chordTolerance = context.chordTolerance),
  });
  const made = await kindOf(feature).build(feature, watched);
  const result: FeatureResult = 'kind' in made ? made : { kind: 'body', solid: made };
  return { definition: JSON.stringify(feature), reads, chordTolerance, notes, result };
}

function isCurrent(
  { definition, chordTolerance, reads }: Built,
  feature: Feature,
  context: Inputs,
): boolean {
  return (
    (chordTolerance ?? context.chordTolerance) === context.chordTolerance &&
    definition === JSON.stringify(feature) &&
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
