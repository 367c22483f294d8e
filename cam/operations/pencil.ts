import { z } from 'zod';

import { HashGrid } from '../../kernel/geometry/hash-grid.js';
import { DEGREE, length2 } from '../../kernel/geometry/scalar.js';
import { minBy } from '../../kernel/geometry/search.js';
import { lerp, distance, type Point, pointAt } from '../../kernel/geometry/vector.js';
import { type Range, ranges, type Task } from '../../kernel/threads/pool.js';
import { Cutter, type CutterIndex } from '../cutter/cutter.js';
import { profileOf } from '../tooling/tool.js';
import { liftedClear, pathLength, segmentLength } from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { dropAlong, type Track } from './drape.js';
import { stockToLeave } from './fields.js';
import { floorOf } from './levels.js';
import { limited } from './limits.js';
import { checkEffort, type OperationKind, ROUND_ENDED } from './operation.js';
import { tracksOver } from './parallel.js';

/** A bend in the cutter's path is measured over this many times its deviation, to each side. */
const SPAN = 12;

const schema = z
  .strictObject({
    crease: z.number().min(5).max(120).default(20).meta({
      unit: '°',
      description: 'The minimum angle between two surfaces that the tool touches at once',
    }),
    leave: stockToLeave,
  })
  .meta({
    title: 'Pencil',
    description: 'Runs along creases, where the tool touches two surfaces at once',
    group: 'surface',
    picks: ['boundary', 'avoid'],
  });

interface Searching {
  readonly cutter: CutterIndex;
  readonly floor: number;
  readonly minimum: number;
}

export const pencil: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, settings) {
    const { tool, stock, box, tolerance, pool, progress } = context;
    const spacing = tool.diameter / 6;
    checkEffort(context, spacing, 2);
    const index = context.cutterFor(settings.leave, CHORD_SHARE * tolerance);
    const searching = { cutter: index, floor: floorOf(box), minimum: settings.crease * DEGREE };
    const tracks = [0, 90].flatMap((angle) =>
      tracksOver({ stock, tool: profileOf(tool) }, angle, spacing),
    );
    const points = (
      await pool.map(findCreases, { ...searching, tracks }, ranges(tracks.length, 16), progress)
    ).flat();
    const cutter = new Cutter(index);
    const passes = chained(points, spacing)
      .flatMap((chain) => refined(chain, cutter, searching))
      .filter((path) => pathLength(path) > 2 * spacing)
      .map((path) => ({ points: liftedClear(cutter, path), rank: 0 }));
    yield limited(
      { passes, cutter: index, spacing, tolerance, thinnest: 0, clearing: false },
      context,
      {},
    );
  },
};

export const findCreases: Task<Searching & { tracks: readonly Track[] }, Range, Point[]> = {
  name: 'findCreases',
  run({ tracks, ...searching }, [start, end]) {
    const cutter = new Cutter(searching.cutter);
    return tracks.slice(start, end).flatMap((track) => creasesAlong(cutter, track, searching));
  },
};

/** Where the cutter's path along a line bends sharply upwards. The bottom of the stock is no surface. */
function creasesAlong(cutter: Cutter, track: Track, { floor, minimum }: Searching): Point[] {
  const { deviation, profile } = cutter.index;
  const path = dropAlong(cutter, track, floor, profile.radius / 4);
  const slopeFrom = (at: number, way: number): number => {
    let end = at;
    for (
      let length = 0;
      length < SPAN * deviation && path[end + 3 * way] !== undefined;
      end += 3 * way
    )
      length += segmentLength(path, Math.min(end, end + 3 * way));
    return Math.atan2(
      path[end + 2] - path[at + 2],
      length2(path[end] - path[at], path[end + 1] - path[at + 1]),
    );
  };
  const creases: { point: Point; bend: number }[] = [];
  for (let at = 3; at < path.length - 3; at += 3) {
    const [point, bend] = [pointAt(path, at / 3), slopeFrom(at, 1) + slopeFrom(at, -1)];
    if (bend < minimum || point[2] <= floor) continue;
    const last = creases.at(-1);
    if (!last || distance(last.point, point) > 4 * SPAN * deviation) creases.push({ point, bend });
    else if (bend > last.bend) creases[creases.length - 1] = { point, bend };
  }
  return creases.map(({ point }) => point);
}

/** From each point to the nearest that is left, both ways. Points that are all but on the chain go with it. */
function chained(points: readonly Point[], spacing: number): Point[][] {
  const reach = 2.5 * spacing;
  const grid = new HashGrid();
  const cellOf = ([x, y]: Point, across = 0, up = 0): [number, number] => [
    Math.floor(x / reach) + across,
    Math.floor(y / reach) + up,
  ];
  points.forEach((point, index) => grid.add(index, ...cellOf(point)));
  const left = new Set(points);
  const chains: Point[][] = [];
  for (const first of left) {
    const chain = [first];
    for (let side = 0; side < 2; side++, chain.reverse()) {
      for (let end: Point | undefined = chain[chain.length - 1]; end;) {
        const from: Point = end;
        const near: Point[] = [-1, 0, 1].flatMap((across) =>
          [-1, 0, 1].flatMap((up) =>
            grid.itemsIn(...cellOf(from, across, up)).map((index) => points[index]),
          ),
        );
        for (const point of near) if (distance(point, from) < spacing / 3) left.delete(point);
        end = minBy(
          near.filter((point) => left.has(point) && distance(point, from) < reach),
          (point) => distance(point, from),
        );
        if (end) chain.push(end);
      }
    }
    chains.push(
      chain.length > 4 && distance(chain[0], chain[chain.length - 1]) < reach
        ? [...chain, chain[0]]
        : chain,
    );
  }
  return chains;
}

/** Adds points of the crease wherever a chord would cut in or stand off. Where none can be found, the path is broken. */
function refined(chain: readonly Point[], cutter: Cutter, searching: Searching): Float64Array[] {
  const { deviation } = cutter.index;
  const paths: Point[][] = [[chain[0]]];
  function follow(from: Point, to: Point, depth: number): void {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const middle = lerp(from, to, 0.5);
    const lift = cutter.lift(...from, ...to);
    const across: Track = [middle[0] + dy, middle[1] - dx, middle[0] - dy, middle[1] + dx];
    const crease =
      depth < 5 && length2(dx, dy) > 2 * SPAN * deviation
        ? minBy(creasesAlong(cutter, across, searching), (point) => distance(point, middle))
        : undefined;
    if (
      crease &&
      distance(crease, middle) < distance(from, to) &&
      (lift > 0 || distance(crease, middle) > 3 * deviation)
    ) {
      follow(from, crease, depth + 1);
      follow(crease, to, depth + 1);
    } else if (lift < 4 * SPAN * deviation) paths[paths.length - 1].push(to);
    else paths.push([to]);
  }
  chain.slice(1).forEach((to, at) => follow(chain[at], to, 0));
  return paths.map((path) => Float64Array.from(path.flat()));
}
