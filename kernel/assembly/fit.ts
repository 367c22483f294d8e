import { InputError, quote } from '../errors/input-error.js';
import { boundsOf, sizeOf } from '../geometry/box.js';
import { boxGap } from '../geometry/packed-boxes.js';
import { meanOf } from '../geometry/scatter.js';
import { lerp } from '../geometry/vector.js';
import type { Solid } from '../solid/solid.js';
import type { Part } from './assemble.js';
import { type Clearance, clearanceOf, NEGLIGIBLE_GAIN } from './clearance.js';
import { type Interference, interferenceOf, nearPairs, CONTACT_GAP } from './interference.js';
import { PlacedSolid } from './placed-solid.js';

/** Two parts, by their numbers, that clash or touch. */
export interface PartPair extends Interference {
  readonly a: number;
  readonly b: number;
}

export type Gap = Clearance & { readonly a: string; readonly b: string };

/** How the parts of an assembly meet. Whatever has not moved since an earlier one is not worked out again. */
export class Fit {
  readonly placed: readonly PlacedSolid[];
  readonly pairs: readonly PartPair[];
  private readonly known = new Map<Solid, Map<string, PlacedSolid>>();
  private readonly interferences: WeakMap<PlacedSolid, WeakMap<PlacedSolid, Interference>>;

  constructor(
    readonly parts: readonly Part[],
    private readonly chordTolerance: number,
    earlier?: Fit,
  ) {
    this.interferences =
      earlier?.chordTolerance === chordTolerance ? earlier.interferences : new WeakMap();
    this.placed = parts.map(({ shape: { solid }, pose }) => {
      const key = JSON.stringify(pose);
      const placed = earlier?.known.get(solid)?.get(key) ?? new PlacedSolid(solid, pose);
      this.known.set(solid, (this.known.get(solid) ?? new Map()).set(key, placed));
      return placed;
    });
    this.pairs = nearPairs(this.placed.map(({ bounds }) => bounds)).flatMap(([a, b]) => {
      const [one, other] = [this.placed[a], this.placed[b]];
      const own = this.interferences.get(one) ?? new WeakMap<PlacedSolid, Interference>();
      const interference = own.get(other) ?? interferenceOf(one, other, chordTolerance);
      this.interferences.set(one, own.set(other, interference));
      return interference.clash || interference.area > CONTACT_GAP ? { ...interference, a, b } : [];
    });
  }

  get longestSide(): number {
    return Math.max(...sizeOf(boundsOf(this.placed.flatMap(({ bounds }) => bounds.flat()))));
  }

  /** The numbers of the parts at or under a path. */
  partsUnder(path: string): number[] {
    const under = this.parts.flatMap((part, at) =>
      `${part.path}/`.startsWith(`${path}/`) ? at : [],
    );
    if (under.length > 0) return under;
    const some = this.parts.slice(0, 5).map((part) => quote(part.path));
    throw new InputError(
      `there is no part at ${quote(path)}. Give a path such as ${some.join(', ')}.`,
    );
  }

  /** The clearance between two members or groups, which is zero where they touch or clash. */
  clearance(one: string, other: string): Gap {
    const [these, those] = [one, other].map((path) => new Set(this.partsUnder(path)));
    if ([...these].some((part) => those.has(part)))
      throw new InputError(
        `${quote(one)} and ${quote(other)} share a part. Choose two that do not.`,
      );
    const met = this.pairs.find(
      ({ a, b }) => (these.has(a) && those.has(b)) || (these.has(b) && those.has(a)),
    );
    if (!met) return this.nearest([...these], [...those], () => true) as Gap;
    const place = met.clash
      ? lerp(...boundsOf(met.clash.mesh.positions), 0.5)
      : meanOf(met.contact[0]);
    return {
      a: this.parts[met.a].path,
      b: this.parts[met.b].path,
      distance: 0,
      from: place,
      to: place,
    };
  }

  /** The minimum clearance between any two parts that neither clash nor lie against one another. */
  minimumClearance(): Gap | undefined {
    const met = new Set(this.pairs.map(({ a, b }) => a * this.parts.length + b));
    const all = [...this.parts.keys()];
    return this.nearest(all, all, (a, b) => a < b && !met.has(a * all.length + b));
  }

  private nearest(
    these: number[],
    those: number[],
    counts: (a: number, b: number) => boolean,
  ): Gap | undefined {
    const boxes = Float64Array.from(this.placed.flatMap(({ bounds }) => bounds.flat()));
    let best: Gap | undefined;
    for (const a of these)
      for (const b of those) {
        const limit = best?.distance ?? Infinity;
        if (boxGap(boxes, 6 * a, boxes, 6 * b) >= limit - NEGLIGIBLE_GAIN || !counts(a, b))
          continue;
        const found = clearanceOf(this.placed[a].index, this.placed[b].index, limit);
        if (found) best = { ...found, a: this.parts[a].path, b: this.parts[b].path };
      }
    return best;
  }
}
