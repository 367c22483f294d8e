import type { Fit } from '../assembly/fit.js';
import { InputError } from '../errors/input-error.js';
import { boundsOfSolid, type Solid } from '../solid/solid.js';
import { CellGrid, countsFor, type Tile } from './cells.js';

const MAX_CELLS = 30_000;
/** With no size given, the assembly is this many nodes long, or has about this many in all. */
const USUAL_LENGTH = 40;
const USUAL_CELLS = 1500;

/** Every part cut into cells. Those that have any volume are the nodes, numbered part by part. */
export class HeatNodes {
  readonly size: number;
  readonly cells: readonly CellGrid[];
  /** For each part, the node of each cell, or −1. */
  readonly numbers: readonly Int32Array[];
  readonly partOf: number[] = [];
  /** The volumes are in mm³. */
  readonly volumes: number[] = [];

  constructor({ parts, longestSide }: Fit, given?: number) {
    const boxes = parts.map(({ shape }) => boundsOfSolid(shape.solid));
    const cellsAt = (size: number): number =>
      boxes.reduce((sum, box) => sum + countsFor(box, size).reduce((a, b) => a * b), 0);
    let size = given ?? longestSide / USUAL_LENGTH;
    while (given === undefined && cellsAt(size) > USUAL_CELLS + parts.length) size *= 1.1;
    if (cellsAt(size) > MAX_CELLS)
      throw new InputError(
        `it would have over ${MAX_CELLS.toLocaleString('en')} nodes. Give a larger node size.`,
      );
    this.size = size;
    const known = new Map<Solid, CellGrid>();
    this.cells = parts.map(({ shape: { solid } }) => {
      if (!known.has(solid)) known.set(solid, new CellGrid(solid, size));
      return known.get(solid) as CellGrid;
    });
    this.numbers = this.cells.map(({ volumes }, part) =>
      Int32Array.from(volumes, (volume) => {
        if (volume === 0) return -1;
        this.partOf.push(part);
        return this.volumes.push(volume) - 1;
      }),
    );
  }

  get count(): number {
    return this.partOf.length;
  }

  of(part: number): number[] {
    return [...this.numbers[part]].filter((node) => node >= 0);
  }

  /** The tiles of a part's skin, each with its node. */
  skinOf(part: number): (Tile & { node: number })[] {
    return this.cells[part].tiles
      .map((tile) => ({ ...tile, node: this.numbers[part][tile.cell] }))
      .filter(({ node, area }) => node >= 0 && area > 0);
  }
}
