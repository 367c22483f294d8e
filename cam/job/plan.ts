import type { Box } from '../../kernel/math/box.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import { singleThread } from '../../kernel/pool.js';
import { indexCutter, type CutterIndex } from '../cutter/cutter.js';
import { Clearance } from '../link/clearance.js';
import { applyToStock, link, type Unreached } from '../link/link.js';
import type { Toolpath } from '../link/toolpath.js';
import { toleranceFor, type Operation } from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import { stockFor } from '../simulate/stock.js';
import { feedsFor, type Feeds, type Material } from '../tools/feeds.js';
import { profileOf } from '../tools/tool.js';
import type { RunOptions } from '../verify/verify.js';
import { parseSettings } from './settings.js';
import type { Scene } from './setup.js';
import type { Step } from './steps.js';

/** Operations start and end this far above everything on the table. */
const SAFE_HEIGHT = 5;

export interface Plan {
  readonly toolpaths: readonly Toolpath[];
  /** For each toolpath, the index of its step. A step that finds nothing to cut has none. */
  readonly stepOf: readonly number[];
  readonly unreached: readonly Unreached[];
}

export type CutScene = Scene & { readonly part: Mesh; readonly stock: Box };

/** Works out each step on the stock that the steps before it leave. */
export async function planSteps(
  steps: readonly Step[],
  scene: CutScene,
  material: Material,
  givenFeeds: Partial<Feeds>,
  { pool = singleThread, progress }: RunOptions,
): Promise<Plan> {
  const { part, fixtures, top, tolerance, machine } = scene;
  const stock = stockFor(scene.stock, scene.tools);
  const toolpaths: Toolpath[] = [];
  const stepOf: number[] = [];
  const unreached: Unreached[] = [];
  // An index takes hundreds of bytes a triangle, so only the latest is kept.
  const cutters = new Latest<CutterIndex>();
  const clearances = new Latest<Clearance>();

  for (const [index, step] of steps.entries()) {
    const { strategy, tool } = step;
    const operation: Operation = OPERATIONS[strategy];
    const feeds = feedsFor(tool, material, machine, {
      rpm: givenFeeds.rpm ?? step.feeds?.rpm,
      feed: givenFeeds.feed ?? step.feeds?.feed,
      plunge: givenFeeds.plunge ?? step.feeds?.plunge,
    });
    const context = {
      tool,
      material,
      part,
      stock,
      tolerance: toleranceFor(tool, tolerance),
      pool,
      progress: (fraction: number) =>
        progress?.(`Planning ${strategy} with T${tool.number}`, (index + fraction) / steps.length),
      cutterFor: (margin: number, slack: number) =>
        cutters.get([tool.number, margin, slack], () =>
          indexCutter(part, profileOf(tool), slack, margin),
        ),
    };
    const passes = await operation.plan(context, parseSettings(operation.schema, step.settings));
    const clearance = clearances.get(
      [tool.number],
      () => new Clearance(tool, { part, fixtures, stock, top }),
    );
    const toolpath = link(passes, {
      strategy,
      tool,
      clearance,
      unreached,
      feeds,
      radius: tool.diameter / 2,
      rampAngle: material.rampAngle,
      safeHeight: top + SAFE_HEIGHT,
    });
    if (toolpath.rates.length > 0) {
      toolpaths.push(toolpath);
      stepOf.push(index);
    }
    if (!passes.clearing && step !== steps.at(-1)) await applyToStock(toolpath, clearance, pool);
  }
  return { toolpaths, stepOf, unreached };
}

class Latest<T> {
  private key = '';
  private value?: T;

  get(keys: readonly number[], make: () => T): T {
    if (keys.join() !== this.key) this.value = undefined;
    this.key = keys.join();
    return (this.value ??= make());
  }
}
