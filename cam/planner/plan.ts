import type { Message } from '../../kernel/errors/message.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { add, subtract } from '../../kernel/geometry/vector.js';
import { singleThread } from '../../kernel/threads/pool.js';
import { type CutterIndex, indexCutter } from '../cutter/cutter.js';
import { Clearance } from '../linking/clearance.js';
import { Linking, type Unreached } from '../linking/link.js';
import { type OperationContext, toleranceFor } from '../operations/operation.js';
import { movedPicks } from '../operations/selection.js';
import { stockAround } from '../setup/placement.js';
import type { Scene } from '../setup/setup.js';
import { shapedAs } from '../stock/stock-shape.js';
import { stockFor } from '../stock/stock-state.js';
import { type Feeds, feedsFor, type Material } from '../tooling/feeds.js';
import { profileOf } from '../tooling/tool.js';
import type { Toolpath } from '../toolpath/toolpath.js';
import type { RunOptions } from '../verify/verify.js';
import { inStep, prepared } from './declarations.js';
import type { Operation } from './operation-list.js';

/** Operations start and end this far above everything on the table. */
const SAFE_HEIGHT = 5;

export interface Plan {
  readonly toolpaths: readonly Toolpath[];
  /** For each toolpath, the index of its step. A step that finds nothing to cut has none. */
  readonly stepOf: readonly number[];
  readonly unreached: readonly Unreached[];
  /** What each step left out, by its index. */
  readonly notes: readonly { readonly step: number; readonly text: Message }[];
}

export type CutScene = Scene & { readonly part: Mesh; readonly stock: Box };

export interface Cutting extends Partial<Feeds> {
  readonly material: Material;
  readonly steadyFeed?: boolean;
  readonly isSheet?: boolean;
  readonly sag?: number;
}

/** Works out each step on the stock that the steps before it leave. */
export async function planSteps(
  steps: readonly Operation[],
  scene: CutScene,
  cutting: Cutting,
  { pool = singleThread, progress }: RunOptions,
): Promise<Plan> {
  const { part, fixtures, top, tools, machine, zero } = scene;
  const { material, sag = 0 } = cutting;
  // Round a sheet there is no air to come down in, so its stock is taken to be as wide as any tool goes.
  const box = cutting.isSheet
    ? stockAround(scene.stock, [2 + 2 * Math.max(...tools.map(({ diameter }) => diameter)), 0, 0])
    : scene.stock;
  const stock = shapedAs(stockFor(box, tools), scene.blank);
  const toolpaths: Toolpath[] = [];
  const stepOf: number[] = [];
  const unreached: Unreached[] = [];
  const notes: Plan['notes'][number][] = [];
  // An index takes hundreds of bytes a triangle, so only the latest is kept.
  const cutters = new Latest<CutterIndex>();
  const clearances = new Latest<Clearance>();

  for (const [index, step] of steps.entries()) {
    const { strategy, tool } = step;
    const picks = movedPicks(step.picks ?? {}, subtract([0, 0, 0], zero));
    const tolerance = toleranceFor(tool, scene.tolerance);
    const { operation, settings, carving, basis } = inStep(step, () =>
      prepared(step, { tool, tools, part, box, tolerance, sag, picks }),
    );
    const given = {
      rpm: cutting.rpm ?? step.feeds?.rpm,
      feed: cutting.feed ?? step.feeds?.feed,
      plunge: cutting.plunge ?? step.feeds?.plunge,
    };
    const feeds = feedsFor(tool, material, machine, given);
    const clearance = clearances.get(
      [tool, picks.avoided],
      () => new Clearance(tool, { part, fixtures, avoided: picks.avoided, stock, top }),
    );
    const context: OperationContext = {
      ...basis,
      carving,
      material,
      stock,
      pool,
      progress: (fraction) =>
        progress?.(`Planning ${strategy} with T${tool.number}`, (index + fraction) / steps.length),
      cutterFor: (margin, slack) =>
        cutters.get([tool, basis.part, margin, slack], () =>
          indexCutter(basis.part, profileOf(tool), slack, margin),
        ),
      keepOut: (z) => clearance.keepOut(z),
      note: (text) => void notes.push({ step: index, text }),
      placeText: (x, y) =>
        add([x, y, 0], zero)
          .slice(0, 2)
          .map((value, axis) => `${'XY'[axis]}${shortNumber(value, 1)}`)
          .join(' '),
    };
    const maxFeed = cutting.steadyFeed || given.feed !== undefined ? undefined : machine.maxFeed;
    const linking = new Linking({
      strategy,
      tool,
      clearance,
      unreached,
      feeds,
      maxFeed,
      radius: tool.diameter / 2,
      rampAngle: material.rampAngle,
      safeHeight: top + SAFE_HEIGHT,
    });
    context.progress(0);
    for await (const stage of operation.plan(context, settings)) {
      if ('holes' in stage) linking.drill(stage, tolerance);
      else linking.add(stage);
      await linking.applyToStock(pool);
    }
    const toolpath = linking.finish();
    if (toolpath.rates.length > 0) {
      toolpaths.push(toolpath);
      stepOf.push(index);
    }
  }
  return { toolpaths, stepOf, unreached, notes };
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
