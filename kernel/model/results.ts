import { InputError, quote } from '../errors/input-error.js';
import type { Message } from '../errors/message.js';
import { BASE_PLANES, type Frame } from '../geometry/frame.js';
import type { Solid } from '../solid/solid.js';
import { planeOfFace } from '../solid/topology/lookups.js';
import type { FeatureResult } from './features/feature.js';

type Kind = FeatureResult['kind'];
type OfKind<Wanted extends Kind> = Extract<FeatureResult, { kind: Wanted }>;

/** The kinds of result that have a solid. */
export const BODIES = ['body', 'scan'] as const;

/** What the features so far have made, by name. */
export class Results {
  readonly made = new Map<string, FeatureResult>();
  readonly failed = new Map<string, Message>();
  readonly notes = new Map<string, readonly Message[]>();
  readonly suppressed = new Set<string>();
  /** These features are suppressed, or made from nothing but what is. */
  readonly absent = new Set<string>();
  /** These bodies have been used up by later features. */
  readonly used = new Set<string>();
  readonly recomputed: string[] = [];

  all<Wanted extends Kind, Value>(
    kinds: readonly Wanted[],
    valueOf: (result: OfKind<Wanted>) => Value,
  ): Map<string, Value> {
    return new Map(
      [...this.made].flatMap(([name, result]) =>
        isOfKind(result, kinds) ? [[name, valueOf(result)] as const] : [],
      ),
    );
  }

  get standing(): Solid[] {
    return [...this.all(BODIES, ({ solid }) => solid)]
      .filter(([name]) => !this.used.has(name))
      .map(([, solid]) => solid);
  }

  /** `wanted` names the kinds for the user, as in "a sketch". */
  need<Wanted extends Kind>(
    name: string,
    kinds: readonly Wanted[],
    wanted: string,
  ): OfKind<Wanted> {
    const result = this.made.get(name);
    if (this.failed.has(name)) throw new InputError(`it needs ${quote(name)}, which failed.`);
    if (result) return isOfKind(result, kinds) ? result : wrongKind(name, wanted);
    if (this.absent.has(name))
      throw new InputError(`it needs ${quote(name)}, which is suppressed.`);
    throw new InputError(
      `no earlier feature is named ${quote(name)}. Correct the name, or the order.`,
    );
  }

  plane(name: string): Frame {
    if (Object.hasOwn(BASE_PLANES, name)) return BASE_PLANES[name];
    // A reference to a face is written feature/face.
    const isFeature = this.made.has(name) || this.failed.has(name) || !name.includes('/');
    return isFeature
      ? this.need(name, ['plane'], 'a plane').plane
      : planeOfFace(this.standing, name);
  }
}

export function wrongKind(name: string, wanted: string): never {
  throw new InputError(`${quote(name)} is not ${wanted}. Choose one that is.`);
}

function isOfKind<Wanted extends Kind>(
  result: FeatureResult,
  kinds: readonly Wanted[],
): result is OfKind<Wanted> {
  return (kinds as readonly Kind[]).includes(result.kind);
}
