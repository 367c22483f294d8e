import type { Message } from '../../kernel/errors/message.js';
import type { Box } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { times, type Point } from '../../kernel/geometry/vector.js';
import { singleThread, type Pool, type Progress } from '../../kernel/threads/pool.js';
import { type CutterIndex, indexCutter } from '../cutter/cutter.js';
import { Clearance, type Guard, guardsOf } from '../linking/clearance.js';
import { Linking, type Unreached } from '../linking/link.js';
import { type OperationContext, toleranceFor } from '../operations/operation.js';
import { movedSelection } from '../operations/selection.js';
import type { Part } from '../setup/part.js';
import { stockAround } from '../setup/placement.js';
import type { Scene } from '../setup/setup.js';
import { stockFor, copyOf, type StockState, openStock } from '../stock/stock-state.js';
import { type Feeds, feedsFor, type Material } from '../tooling/feeds.js';
import { cylinder } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import type { Toolpath } from '../toolpath/toolpath.js';
import type { RunOptions } from '../verify/verify.js';
import { inOperation, prepared } from './declarations.js';
import { identityOf, type KeptResults } from './kept-results.js';
import type { Operation } from './operation-list.js';

/** Operations start and end this far above everything on the table. */
const SAFE_HEIGHT = 5;

/** What one operation gives: the stock that it leaves, and the toolpath that leaves it. */
export interface OperationResult {
  readonly stock: StockState;
  /** An operation that finds nothing to cut has none. */
  readonly toolpath?: Toolpath;
  readonly unreached: readonly Unreached[];
  /** These say what it left out. */
  readonly notes: readonly Message[];
  /** This has a place in each tab that it counts on. */
  readonly tabs: readonly Point[];
}

export interface Plan {
  readonly toolpaths: readonly Toolpath[];
  /** For each toolpath, this is the index of its operation. */
  readonly operationOf: readonly number[];
  readonly unreached: readonly Unreached[];
  readonly notes: readonly { readonly operation: number; readonly message: Message }[];
  /** Other operations know nothing of a profile's tabs, and may clear that stock like any other. */
  readonly losesTabs: boolean;
}

export type CutScene = Scene & { readonly part: Part; readonly stock: Box };

export interface Cutting extends Partial<Feeds> {
  readonly material: Material;
  readonly steadyFeed?: boolean;
  readonly isSheet?: boolean;
  readonly holeDeviation: number;
}

export interface PlanOptions extends RunOptions {
  /** An operation whose result is here is not planned again. */
  readonly kept?: KeptResults<OperationResult>;
}

/** A fold: each operation is planned on the stock that those before it leave. */
export async function planOperations(
  operations: readonly Operation[],
  scene: CutScene,
  cutting: Cutting,
  { pool = singleThread, progress, kept }: PlanOptions,
): Promise<Plan> {
  const planner = new Planner(scene, cutting, pool);
  const results: Omit<OperationResult, 'stock'>[] = [];
  let stock = planner.uncutStock();
  // The permitted overcuts come from all the operations, and only the verifier reads them.
  let identity = kept && (await identityOf('', [{ ...scene, permittedOvercuts: [] }, cutting]));
  for (const [index, operation] of operations.entries()) {
    const stage = `Planning ${operation.strategy} with T${operation.tool.number}`;
    const plan = (): Promise<OperationResult> =>
      planner.plan(stock, operation, (fraction) =>
        progress?.(stage, (index + fraction) / operations.length),
      );
    identity &&= await identityOf(identity, operation);
    const { stock: left, ...result } = await (kept && identity
      ? kept.reuse(identity, plan)
      : plan());
    results.push(result);
    stock = left;
  }
  return {
    toolpaths: results.flatMap(({ toolpath }) => toolpath ?? []),
    operationOf: results.flatMap(({ toolpath }, index) => (toolpath ? index : [])),
    unreached: totalsOf(results.flatMap(({ unreached }) => unreached)),
    notes: results.flatMap(({ notes }, operation) =>
      notes.map((message) => ({ operation, message })),
    ),
    losesTabs: results.some(({ tabs }) => isAnyCutAway(tabs, stock)),
  };
}

function isAnyCutAway(places: readonly Point[], state: StockState): boolean {
  if (places.length === 0) return false;
  const stock = openStock(state);
  const probe = { ...cylinder(stock.spacing), tip: 0 };
  return places.some((place) => stock.overlap(probe, [...place, ...place]) <= 0);
}

/** Holds what all the operations of a setup share. Nothing in it changes what one of them gives. */
class Planner {
  private readonly box: Box;
  // An index takes hundreds of bytes a triangle, so only the latest is kept.
  private readonly cutters = new Latest<CutterIndex>();
  private readonly guards = new Latest<Guard[]>();

  constructor(
    private readonly scene: CutScene,
    private readonly cutting: Cutting,
    private readonly pool: Pool,
  ) {
    const widest = Math.max(...scene.tools.map(({ diameter }) => diameter));
    // Round a sheet there is no air to come down in, so its stock is taken to be as wide as any tool goes.
    this.box = cutting.isSheet ? stockAround(scene.stock, [2 + 2 * widest, 0, 0]) : scene.stock;
  }

  uncutStock(): StockState {
    return stockFor(this.box, this.scene.tools, this.scene.stockShape);
  }

  /** The stock that is given stays as it is. */
  async plan(
    before: StockState,
    operation: Operation,
    progress: Progress,
  ): Promise<OperationResult> {
    const { scene, box, pool } = this;
    const { part, fixtures, top, tools, zero } = scene;
    const { material, holeDeviation } = this.cutting;
    const { tool } = operation;
    const selection = movedSelection(operation.selection ?? {}, times(zero, -1));
    const tolerance = toleranceFor(tool, scene.meshTolerance);
    const { kind, settings, carving, basis } = inOperation(operation, () =>
      prepared(operation, { tool, tools, part, box, tolerance, holeDeviation, selection }),
    );
    const { avoided } = selection;
    const guards = this.guards.get([tool, avoided], () =>
      guardsOf(tool, { part, fixtures, avoided }),
    );
    const stock = copyOf(before);
    const clearance = new Clearance(tool, guards, stock, top);
    const linking = this.linkingFor(operation, clearance);
    const notes: Message[] = [];
    const tabs: Point[] = [];
    const context: OperationContext = {
      ...basis,
      carving,
      material,
      stock,
      pool,
      progress,
      cutterFor: (margin, deviation) =>
        this.cutters.get([tool, basis.part, margin, deviation], () =>
          indexCutter(basis.part, profileOf(tool), deviation, margin),
        ),
      keepOut: (z) => clearance.keepOut(z),
      note: (message) => void notes.push(message),
      leavesTabs: (places) => void tabs.push(...places),
      placeText: (x, y) => `X${shortNumber(x + zero[0], 1)} Y${shortNumber(y + zero[1], 1)}`,
    };
    progress(0);
    for await (const stage of kind.plan(context, settings)) {
      if ('holes' in stage) linking.drill(stage, tolerance);
      else linking.add(stage);
      await linking.applyToStock(pool);
    }
    return { stock, toolpath: linking.finish(), unreached: linking.unreached, notes, tabs };
  }

  private linkingFor({ strategy, tool, feeds: own }: Operation, clearance: Clearance): Linking {
    const { machine, top, zero } = this.scene;
    const {
      material,
      steadyFeed,
      rpm = own?.rpm,
      feed = own?.feed,
      plunge = own?.plunge,
    } = this.cutting;
    return new Linking({
      strategy,
      tool,
      clearance,
      frame: { zero },
      feeds: feedsFor(tool, material, machine, { rpm, feed, plunge }),
      maxFeed: steadyFeed || feed !== undefined ? undefined : machine.maxFeed,
      radius: tool.diameter / 2,
      rampAngle: material.rampAngle,
      safeHeight: top + SAFE_HEIGHT,
    });
  }
}

/** Gives one entry for each tool and each thing that stopped it. */
function totalsOf(entries: readonly Unreached[]): Unreached[] {
  const totals = new Map<string, Unreached>();
  for (const entry of entries) {
    const key = `${entry.tool} ${entry.limit}`;
    const { length = 0, lowest = Infinity } = totals.get(key) ?? {};
    totals.set(key, {
      ...entry,
      length: length + entry.length,
      lowest: Math.min(lowest, entry.lowest),
    });
  }
  return [...totals.values()];
}

class Latest<T> {
  private keys: readonly unknown[] = [];
  private value?: T;

  get(keys: readonly unknown[], make: () => T): T {
    if (keys.some((key, at) => key !== this.keys[at])) this.value = undefined;
    this.keys = keys;
    return (this.value ??= make());
  }
}
