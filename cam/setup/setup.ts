import { InputError } from '../../kernel/errors/input-error.js';
import { fault, nameOf } from '../../kernel/errors/message.js';
import { boundsOf, type Box, sizeOf } from '../../kernel/geometry/box.js';
import { capHoles } from '../../kernel/geometry/mesh/cap-holes.js';
import { moved, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { LARGEST_COORDINATE } from '../../kernel/geometry/units.js';
import { lerp, type Point, subtract } from '../../kernel/geometry/vector.js';
import { DIALECT_NAMES, type DialectName } from '../controllers/dialects.js';
import type { Post } from '../controllers/post-schema.js';
import { DEFAULT_MACHINE, type Machine } from '../tooling/machine.js';
import { checkTool, type Tool } from '../tooling/tool.js';
import { movedPart, type Part } from './part.js';
import { type PermittedOvercut, movedOvercut } from './permitted-overcut.js';
import { DEFAULT_TOLERANCE, coarseTriangleWarnings, meshToleranceOf } from './tolerance.js';

export const ORIGINS = ['top-corner', 'top-center', 'bottom-corner', 'model'] as const;
const TOLERANCES = [0.001, 1];

export type Origin = (typeof ORIGINS)[number];

/** What is on the machine. Shapes are in the part's own coordinates, in millimetres. */
export interface Setup {
  readonly tools: readonly Tool[];
  readonly part?: Part;
  /** Clamps, vices and anything else that must not be touched. */
  readonly fixtures?: Mesh;
  /** The part's bounds by default. */
  readonly stock?: Box;
  /** The stock's shape within that box, if it does not fill it. */
  readonly blank?: StockShape;
  /** Whether it is part of a sheet that runs on past the box. */
  readonly isSheet?: boolean;
  /** A ring of triangles that strays no further than this from a circle is taken for a round hole. */
  readonly sag?: number;
  readonly allowances?: readonly PermittedOvercut[];
  /** Where work zero is; the stock's top corner by default. */
  readonly origin?: Origin;
  readonly tolerance?: number;
  readonly post?: DialectName;
  readonly machine?: Machine;
  /** A post of the user's own, in place of `post`. */
  readonly template?: Post;
}

/** A setup that has a part to make. */
export type PartSetup = Setup & { readonly part: Part };

/** A setup in the program's coordinates, with its defaults filled in. */
export interface Scene {
  readonly tools: readonly Tool[];
  readonly part?: Part;
  readonly fixtures?: Mesh;
  readonly stock?: Box;
  readonly stockShape?: StockShape;
  readonly permittedOvercuts: readonly PermittedOvercut[];
  /** Work zero, in the part's coordinates. */
  readonly zero: Point;
  /** The highest point of anything on the table. */
  readonly top: number;
  /** How far a move may go into the part's true surfaces. */
  readonly tolerance: number;
  /** How far a move may go into its triangles, which is less where those stand for curved faces. */
  readonly meshTolerance: number;
  readonly machine: Machine;
  readonly warnings: readonly string[];
}

/** What is given wins, tool by tool; what was recorded in a header or a project fills in the rest. */
export function overlaid(recorded: Setup, given: Partial<Setup>): Setup {
  const tools = new Map(
    [...recorded.tools, ...(given.tools ?? [])].map((tool) => [tool.number, tool]),
  );
  const stated = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  return { ...recorded, ...stated, tools: [...tools.values()] };
}

export function checkSetup({
  tools,
  stock,
  origin,
  post,
  tolerance = DEFAULT_TOLERANCE,
}: Setup): void {
  tools.forEach(checkTool);
  if (!(tolerance >= TOLERANCES[0] && tolerance <= TOLERANCES[1])) {
    throw new InputError(`give a tolerance from ${TOLERANCES.join(' to ')} mm.`);
  }
  const thin = tools.find((tool) => tool.diameter < 8 * tolerance);
  if (thin) {
    throw new InputError(
      `the tolerance is too coarse for T${thin.number}. Give at most ${thin.diameter / 8} mm.`,
    );
  }
  if (origin && !ORIGINS.includes(origin))
    throw new InputError(`the origin is one of ${ORIGINS.join(', ')}.`);
  if (post && !DIALECT_NAMES.includes(post))
    throw new InputError(`the post is one of ${DIALECT_NAMES.join(', ')}.`);
  if (stock?.flat().some((value) => !(Math.abs(value) <= LARGEST_COORDINATE))) {
    throw new InputError(
      fault('bad-stock')`the stock reaches over 10 m from the origin. Check ${nameOf('stock')}.`,
    );
  }
  if (stock && sizeOf(stock).some((size) => size <= 0)) {
    throw new InputError(
      fault(
        'bad-stock',
      )`the stock has no volume. Give ${nameOf('stock')} as its minimum corner, then its maximum.`,
    );
  }
}

/** Gives the stock to the nanometre, which is how a program's header records it. */
export function stockOf({ stock, part, blank: stockShape }: Setup): Box | undefined {
  const body = typeof stockShape === 'object' ? stockShape : part;
  const box =
    stock ?? (body && (stockShape === 'cylinder' ? barRound(body) : boundsOf(body.positions)));
  const rounded = ([x, y, z]: Point): Point => [
    Number(x.toFixed(6)),
    Number(y.toFixed(6)),
    Number(z.toFixed(6)),
  ];
  return box && [rounded(box[0]), rounded(box[1])];
}

/** The box of an upright bar about the middle of a part's bounds, which just holds it. */
export function barRound({ positions }: Pick<Mesh, 'positions'>, margin = 0): Box {
  const [low, high] = boundsOf(positions);
  const [x, y] = lerp(low, high, 0.5);
  let radius = 0;
  for (let at = 0; at < positions.length; at += 3)
    radius = Math.max(radius, margin + Math.hypot(positions[at] - x, positions[at + 1] - y));
  return [
    [x - radius, y - radius, low[2]],
    [x + radius, y + radius, high[2]],
  ];
}

export function sceneOf(setup: Setup): Scene {
  checkSetup(setup);
  const box = stockOf(setup);
  if (box && sizeOf(box).some((size) => size <= 0)) {
    throw new InputError(
      fault('bad-stock')`the part is flat, so its bounds hold no stock. Give ${nameOf('stock')}.`,
    );
  }
  const zero = workZero(box, setup.origin ?? 'top-corner');
  const toProgram = subtract([0, 0, 0], zero);
  const warnings = coarseTriangleWarnings(setup.tolerance, setup.part?.deviation);
  const place = (mesh: Part, name: string): Part => {
    const capped = capHoles(mesh);
    if (capped.holes > 0) {
      warnings.push(
        `the ${name} is not closed. Its gaps (${capped.holes}) are covered, so no tool drops through.`,
      );
    }
    return movedPart(capped.mesh, toProgram);
  };
  const part = setup.part && place(setup.part, 'part');
  const fixtures = setup.fixtures && place(setup.fixtures, 'fixture');
  const stock: Box | undefined = box && [subtract(box[0], zero), subtract(box[1], zero)];
  const tops = [
    stock,
    part && boundsOf(part.positions),
    fixtures && boundsOf(fixtures.positions),
  ].flatMap((bounds) => (bounds ? [bounds[1][2]] : []));
  return {
    tools: setup.tools,
    part,
    fixtures,
    stock,
    stockShape: typeof setup.blank === 'object' ? moved(setup.blank, toProgram) : setup.blank,
    permittedOvercuts: (setup.allowances ?? []).map((overcut) => movedOvercut(overcut, toProgram)),
    zero,
    top: tops.length > 0 ? Math.max(...tops) : 0,
    tolerance: setup.tolerance ?? DEFAULT_TOLERANCE,
    meshTolerance: meshToleranceOf(setup.tolerance, part?.deviation),
    machine: setup.machine ?? DEFAULT_MACHINE,
    warnings,
  };
}

export function workZero(stock: Box | undefined, origin: Origin): Point {
  if (!stock || origin === 'model') return [0, 0, 0];
  const [low, high] = stock;
  if (origin === 'bottom-corner') return low;
  if (origin === 'top-corner') return [low[0], low[1], high[2]];
  return [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, high[2]];
}

/** Reads `x0,y0,z0,x1,y1,z1`, with `length` for each number. */
export function parseBox(text: string, length: (text: string) => number): Box {
  const values = text.split(',').map(length);
  if (values.length !== 6) throw new InputError('give six lengths: x0,y0,z0,x1,y1,z1.');
  const [x0, y0, z0, x1, y1, z1] = values;
  return [
    [x0, y0, z0],
    [x1, y1, z1],
  ];
}

/** Stock that does not fill its box: an upright round bar that just fits in it, or any body. */
export type StockShape = 'cylinder' | Mesh;
