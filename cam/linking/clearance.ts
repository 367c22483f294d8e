import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { offset, type Region, regionOf } from '../../kernel/geometry/planar/region.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { openStock, type StockState } from '../stock/stock-state.js';
import type { Probe, Stock } from '../stock/stock.js';
import { cylinder, grown } from '../tooling/profile.js';
import { collarsOf, profileOf, type Tool } from '../tooling/tool.js';

/** The gap kept beside a shank, and beside a holder or a fixture. */
export const SHANK_GAP = 0.25;
export const WIDE_GAP = 1;
const AVOIDING_GAP = 0.1;
/** Rapids keep this far from the stock in every direction. */
const RAPID_GAP = 0.5;

export type Limit = 'shank' | 'holder' | 'fixture' | 'avoided';

/** Something that must touch nothing: a shape whose tip runs `shape.tip` above the tool's. */
export interface Guard {
  readonly limit: Limit;
  readonly shape: Probe & { readonly tip: number };
  readonly meetsStock: boolean;
  readonly against: Mesh;
  cutter?: Cutter;
}

function cutterOf(guard: Guard): Cutter {
  return (guard.cutter ??= new Cutter(indexCutter(guard.against, guard.shape, 1e-3)));
}

export interface Surroundings {
  readonly part: Mesh;
  readonly fixtures?: Mesh;
  /** Faces that the tool is to keep off. */
  readonly avoided?: Mesh;
}

/** Each guard indexes its mesh when it is first asked, so guards are worth keeping while the tool stays. */
export function guardsOf(tool: Tool, { part, fixtures, avoided }: Surroundings): Guard[] {
  const collars = collarsOf(tool).map(({ kind, radius, height }): Guard => {
    const gap = kind === 'shank' ? SHANK_GAP : WIDE_GAP;
    const shape = { ...cylinder(radius + gap), tip: height - Math.min(gap, height / 10) };
    return { limit: kind, shape, meetsStock: true, against: part };
  });
  const whole = [grown(profileOf(tool), WIDE_GAP), ...collars.map(({ shape }) => shape)];
  const clamped = fixtures
    ? whole.map((shape): Guard => ({
        limit: 'fixture',
        shape,
        meetsStock: false,
        against: fixtures,
      }))
    : [];
  const shy = avoided && {
    limit: 'avoided' as const,
    shape: grown(profileOf(tool), AVOIDING_GAP),
    meetsStock: false,
    against: avoided,
  };
  return [...collars, ...clamped, ...(shy ? [shy] : [])];
}

/** How one tool stands to the part, the fixtures and the stock as it now is. Moves are six numbers. */
export class Clearance {
  readonly stock: Stock;
  private readonly rapidShape: Probe;

  /** `top` is the highest point of anything on the table. */
  constructor(
    tool: Tool,
    private readonly guards: readonly Guard[],
    readonly state: StockState,
    private readonly top: number,
  ) {
    this.stock = openStock(state);
    this.rapidShape = grown(profileOf(tool), RAPID_GAP);
  }

  /** Where fixtures and avoided faces keep the tool's axis from going, with its tip at z. */
  keepOut(z: number): Region {
    const loops = this.guards.flatMap((guard) => {
      const { meetsStock, shape } = guard;
      return meetsStock || z + shape.tip >= this.top
        ? []
        : traceContours(cutterOf(guard), z + shape.tip, shape.radius / 4);
    });
    return offset(regionOf(loops), 0.05, 0.02);
  }

  /** Whether anything but the cutter could matter with the tip as low as z. */
  isLimitedAt(z: number): boolean {
    return this.guards.some(({ shape }) => z + shape.tip < this.top);
  }

  /** What stops a cutting move, and by how much it would have to be raised. */
  obstruction(move: ArrayLike<number>, at = 0): { limit: Limit; lift: number } | undefined {
    let worst: { limit: Limit; lift: number } | undefined;
    for (const guard of this.guards) {
      const { tip } = guard.shape;
      const [from, to] = [move[at + 2] + tip, move[at + 5] + tip];
      if (Math.min(from, to) >= this.top) continue;
      // The part is asked as well as the stock, since a thin rib can stand between two columns.
      const overSolid = cutterOf(guard).lift(
        move[at],
        move[at + 1],
        from,
        move[at + 3],
        move[at + 4],
        to,
      );
      const lift = Math.max(
        overSolid,
        guard.meetsStock ? this.stock.overlap(guard.shape, move, at) : 0,
      );
      if (lift > (worst?.lift ?? 0)) worst = { limit: guard.limit, lift };
    }
    return worst;
  }

  /** The least height, not below z, at which a rapid may cross from one place to another. */
  rapidHeight(cutter: Cutter, from: Point, to: Point, z: number): number {
    const move = [from[0], from[1], z, to[0], to[1], z];
    const overPart = cutter.lift(from[0], from[1], z, to[0], to[1], z);
    return (
      z +
      Math.max(
        overPart,
        this.stock.overlap(this.rapidShape, move),
        this.obstruction(move)?.lift ?? 0,
      )
    );
  }
}
