import { boundsOf, type Box } from '../../kernel/geometry/box.js';
import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { compileBase64, sharedMemory } from '../../kernel/threads/webassembly.js';
import type { Part } from '../setup/part.js';
import type { Wall } from '../setup/walls.js';
import { grown, type OffsetProfile, type Profile } from '../tooling/profile.js';
import { ContactRecords, maxRecords } from './contact-records.js';
import { maxNodes, NODE_BYTES, packTree } from './contact-tree.js';
import { WASM } from './wasm.generated.js';

/** One cutter over one part, as plain data that any thread can query. */
export interface CutterIndex {
  readonly memory: WebAssembly.Memory;
  readonly root: number;
  readonly profile: OffsetProfile;
  readonly bounds: Box;
  /** How far a move may stray into the margin, or into the part if there is none. */
  readonly deviation: number;
  readonly walls?: readonly Wall[];
  /** How far the part's triangles stray from its true faces. */
  readonly stray?: number;
}

/** Chords that stand for a true arc stay this close to it, so that the arc can be cut in their place. */
export function arcDeviationFor({ deviation }: CutterIndex): number {
  return deviation / 3;
}

/** `margin` keeps the cutter that far from the part, in every direction. */
export function indexCutter(mesh: Part, tool: Profile, deviation: number, margin = 0): CutterIndex {
  const profile = grown(tool, margin);
  const maximum = maxRecords(mesh);
  const treeStart = Math.ceil((8 * maximum.doubles) / NODE_BYTES) * NODE_BYTES;
  const memory = sharedMemory(treeStart + NODE_BYTES * maxNodes(maximum.count));
  const records = new ContactRecords(mesh, profile, deviation, new Float64Array(memory.buffer));
  const root = packTree(records.footprints, memory.buffer, treeStart);
  return {
    memory,
    root,
    profile,
    bounds: boundsOf(mesh.positions),
    deviation,
    walls: mesh.walls,
    stray: mesh.deviation,
  };
}

interface Exports {
  setShape(radius: number, corner: number, rise: number): void;
  drop(root: number, x: number, y: number, floor: number): number;
  push(root: number, x0: number, y0: number, x1: number, y1: number, z: number): void;
  sweep(root: number, ...moveThenAllowed: number[]): number;
  deepestShare(): number;
}

let compiled: WebAssembly.Module | undefined;

/** The three questions that toolpaths ask of a cutter. Every height is that of the tool's tip. */
export class Cutter {
  private readonly wasm: Exports;
  private readonly root: number;
  private readonly tip: number;
  private readonly starts = new GrowingArray();
  private readonly ends = new GrowingArray();

  constructor(readonly index: CutterIndex) {
    const reportBlocked = (from: number, to: number): void => {
      const { starts, ends } = this;
      // Neighbouring contacts are reported together and mostly overlap, which leaves far fewer to sort.
      for (
        let last = starts.length - 1;
        last >= 0 && from <= ends.values[last] && to >= starts.values[last];
        last--
      ) {
        from = Math.min(from, starts.values[last]);
        to = Math.max(to, ends.values[last]);
        starts.length = ends.length = last;
      }
      starts.push(from);
      ends.push(to);
    };
    compiled ??= compileBase64(WASM);
    const imports = { env: { memory: index.memory }, host: { reportBlocked } };
    this.wasm = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports;
    this.wasm.setShape(index.profile.radius, index.profile.corner, index.profile.rise);
    this.root = index.root;
    this.tip = index.profile.tip;
  }

  /** The height at which the cutter, lowered at x, y, meets the part; `floor` if that is higher. */
  drop(x: number, y: number, floor: number): number {
    return Math.max(floor, this.wasm.drop(this.root, x, y, floor + this.tip) - this.tip);
  }

  /** Where a level move is inside the part, as ascending pairs of distances from its start. */
  push(x0: number, y0: number, x1: number, y1: number, z: number): number[] {
    this.starts.length = this.ends.length = 0;
    this.wasm.push(this.root, x0, y0, x1, y1, z + this.tip);
    const starts = this.starts.sort();
    const ends = this.ends.sort();
    const count = this.starts.length;
    const length = length2(x1 - x0, y1 - y0);

    // No gap between reported stretches holds a boundary, so its middle speaks for all of it.
    const blocked: number[] = [];
    let blockedFrom = 0;
    for (let gap = 0; gap <= count; gap++) {
      const from = gap === 0 ? 0 : Math.max(0, ends[gap - 1]);
      const to = gap === count ? length : Math.min(length, starts[gap]);
      if (to - from < 1e-7) continue;
      const share = (from + to) / (2 * length);
      const level = z + this.tip;
      if (this.wasm.drop(this.root, x0 + (x1 - x0) * share, y0 + (y1 - y0) * share, level) > level)
        continue;
      if (from > blockedFrom) blocked.push(blockedFrom, from);
      blockedFrom = to;
    }
    if (blockedFrom < length) blocked.push(blockedFrom, length);
    return blocked;
  }

  /** How far a straight move must be raised to go no deeper than `allowed` anywhere along it. */
  lift(
    x0: number,
    y0: number,
    z0: number,
    x1: number,
    y1: number,
    z1: number,
    allowed = this.index.deviation,
  ): number {
    return this.wasm.sweep(this.root, x0, y0, z0 + this.tip, x1, y1, z1 + this.tip, allowed);
  }

  /** Where the move last given to `lift` was deepest, from 0 at its start to 1 at its end. */
  deepestShare(): number {
    return this.wasm.deepestShare();
  }
}
