import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import type { Frame } from '../geometry/frame.js';
import { Arrangement, polygonOf } from '../geometry/planar/arrangement.js';
import { endsOf, flattened, isCircle, line, segmentsOf } from '../geometry/planar/curve.js';
import { liesOn, TOUCHING } from '../geometry/planar/meetings.js';
import { Nodes } from '../geometry/planar/nodes.js';
import type { NamedCurve } from '../geometry/planar/pieces.js';
import { cornersOf, polygonsOf, type Region } from '../geometry/planar/region.js';
import type { Vec } from '../geometry/vector2.js';
import type { Profile } from '../solid/shapes/extrude.js';
import { Entities, shapesIn, type Sketch } from './sketch.js';
import { loadTypeface } from './text.js';

/** Curves as a window draws them: points as x, y, x, y… */
export interface SheetView {
  readonly curves: readonly { readonly id: string; readonly points: Float32Array }[];
  readonly regions: readonly {
    readonly name: string;
    readonly isFilled: boolean;
    readonly loops: readonly Float32Array[];
  }[];
  /** Ends that nothing joins. */
  readonly looseEnds: readonly Vec[];
}

const MAX_LOOSE_ENDS = 200;

/** A solved sketch or an imported drawing, as later features use it. */
export class Sheet {
  private arranged?: Arrangement;

  /** `guides` are construction curves; `marks` are the places for holes, under the ids of what gives them. */
  constructor(
    readonly curves: readonly NamedCurve[],
    readonly guides: readonly NamedCurve[],
    readonly marks: readonly { readonly id: string; readonly at: Vec }[],
  ) {}

  static around(region: Region): Sheet {
    const curves = polygonsOf(region)
      .map(cornersOf)
      .flatMap((loop) => loop.map((from, at) => line(from, loop[(at + 1) % loop.length])))
      .map((curve, at) => ({ id: String(at + 1), curve }));
    return new Sheet(curves, [], []);
  }

  static async of(
    sketch: Sketch,
    valueOf: (expression: Expression) => number,
    chordTolerance: number,
  ): Promise<Sheet> {
    const entities = new Entities(sketch.entities);
    const [curves, guides]: NamedCurve[][] = [[], []];
    for (const shape of shapesIn(sketch)) {
      const { text = '', size = 10, angle = 0 } = shape;
      const own = entities.curveOf(shape, chordTolerance);
      if (!own && !(valueOf(size) > 0))
        throw new InputError(`text ${shape.id} has no size. Give one above zero.`);
      const all = own
        ? [own]
        : (await loadTypeface()).outlinesOf(
            text,
            entities.at(shape.points[0]),
            valueOf(size),
            valueOf(angle),
            chordTolerance,
          );
      all.forEach((curve, at) =>
        (shape.construction ? guides : curves).push({
          id: own ? String(shape.id) : `${shape.id}.${at + 1}`,
          curve,
        }),
      );
    }
    const used = new Set(shapesIn(sketch).flatMap(({ points }) => points));
    // The sharp corner that a fillet leaves is a lone point too, but it lies on the outline.
    const onOutline = new Set(
      sketch.constraints
        .filter(({ type, of }) => type === 'on' && !entities.shape(of[1]).construction)
        .map(({ of }) => of[0]),
    );
    const lone = sketch.entities.filter(
      ({ id, type }) => type === 'point' && !used.has(id) && !onOutline.has(id),
    );
    return new Sheet(curves, guides, [
      ...centresOf(curves),
      ...lone.map(({ id }) => ({ id: String(id), at: entities.at(id) })),
    ]);
  }

  private get arrangement(): Arrangement {
    return (this.arranged ??= new Arrangement(this.curves));
  }

  /** Without names, all that is closed in, less its holes. */
  profile(frame: Frame, regions?: readonly string[]): Profile {
    const { arrangement } = this;
    const cells =
      regions?.map((name) => arrangement.cellNamed(name)) ??
      arrangement.cells.filter(({ isFilled }) => isFilled);
    if (cells.length > 0) return { frame, patches: arrangement.patchesOf(cells) };
    const [end] = this.looseEnds();
    throw new InputError(
      `its sketch closes no region. ${end ? `Join the loose end at (${end.map((value) => Number(value.toFixed(2))).join(', ')}).` : 'Draw one.'}`,
    );
  }

  /** While something is being dragged, regions are not worth their time. */
  view(chordTolerance: number, withRegions = true): SheetView {
    const { curves, guides } = this;
    const packed = (points: readonly Vec[]): Float32Array => Float32Array.from(points.flat());
    const regions = (withRegions ? this.arrangement.cells : []).map((cell) => ({
      name: cell.name,
      isFilled: cell.isFilled,
      loops: this.arrangement
        .patchesOf([cell])
        .flat()
        .map((loop) => packed(polygonOf(loop, chordTolerance))),
    }));
    return {
      curves: [...curves, ...guides].map(({ id, curve }) => ({
        id,
        points: packed(flattened(curve, chordTolerance)),
      })),
      regions,
      looseEnds: withRegions ? this.looseEnds() : [],
    };
  }

  private looseEnds(): Vec[] {
    const nodes = new Nodes(2 * TOUCHING);
    const owners = new Map<number, NamedCurve | undefined>();
    for (const named of this.curves)
      for (const node of endsOf(named.curve).map((end) => nodes.of(end)))
        owners.set(node, owners.has(node) ? undefined : named);
    const single = [...owners].filter(([, owner]) => owner).slice(0, MAX_LOOSE_ENDS);
    const isOnAnother = (end: Vec, owner?: NamedCurve): boolean =>
      this.curves.some(
        (other) =>
          other !== owner && segmentsOf(other.curve).some((segment) => liesOn(segment, end)),
      );
    return single
      .filter(([node, owner]) => !isOnAnother(nodes.places[node], owner))
      .map(([node]) => nodes.places[node]);
  }
}

export function centresOf(curves: readonly NamedCurve[]): { id: string; at: Vec }[] {
  return curves.flatMap(({ id, curve }) => (isCircle(curve) ? [{ id, at: curve.centre }] : []));
}
