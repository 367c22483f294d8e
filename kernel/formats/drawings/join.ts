import { addTo } from '../../geometry/lists.js';
import {
  arcBetween,
  endsOf,
  isCircle,
  lengthOf,
  line,
  pointOn,
  reversed,
  type Curve,
} from '../../geometry/planar/curve.js';
import { Nodes } from '../../geometry/planar/nodes.js';
import { minBy } from '../../geometry/search.js';
import { distance2d, lerp2d, type Vec } from '../../geometry/vector2.js';
import type { Stroke } from './drawing.js';

const MAX_GAPS = 100;
/** Ends that are further apart than this share of their path's length are meant to be. */
const WIDEST_GAP = 0.1;
const MAX_ENDS_SEARCHED = 20_000;

export interface Path extends Stroke {
  readonly isClosed: boolean;
}

/** A gap runs from a loose end to the nearest other one. */
export interface DrawingGap {
  readonly at: Vec;
  readonly width: number;
  readonly layer: string;
}

export interface Joined {
  readonly paths: readonly Path[];
  readonly duplicates: number;
  /** The narrowest gap comes first. */
  readonly gaps: readonly DrawingGap[];
}

interface Link {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  /** The same for any curve that lies on it, either way round. */
  readonly key: string;
}

/** Joins ends that are within a tolerance, drops what is drawn twice, and follows the rest into loops. Layers are kept apart. */
export function joined(strokes: readonly Stroke[], tolerance: number): Joined {
  const layers = new Map<string, Stroke[]>();
  for (const stroke of strokes) addTo(layers, stroke.layer, stroke);
  let duplicates = 0;
  const paths = [...layers].flatMap(([layer, own]) => {
    const [nodes, middles] = [new Nodes(tolerance), new Nodes(tolerance)];
    const linked = own
      .map(({ curves }) => curves.flatMap((curve) => linkOf(curve, nodes, middles, tolerance)))
      .filter(({ length }) => length > 0);
    const isLoop = (links: readonly Link[]): boolean =>
      links[0].from === links[links.length - 1].to;
    const seen = new Set<string>();
    const isNew = (key: string): boolean => seen.size < seen.add(key).size;
    // Two closed shapes may share a side, so they go only if they are the same all round.
    const loops = linked.filter(
      (links) =>
        isLoop(links) &&
        isNew(
          `loop ${links
            .map(({ key }) => key)
            .sort()
            .join(' ')}`,
        ),
    );
    for (const { key } of loops.flat()) seen.add(key);
    const loose = linked
      .filter((links) => !isLoop(links))
      .flat()
      .filter(({ key }) => isNew(key));
    duplicates += linked.flat().length - loops.flat().length - loose.length;
    return [...loops, ...chained(loose)].map((links) => ({
      layer,
      isClosed: isLoop(links),
      curves: links.map(({ curve }) => curve),
    }));
  });
  return { paths, duplicates, gaps: gapsIn(paths) };
}

function linkOf(curve: Curve, nodes: Nodes, middles: Nodes, tolerance: number): Link[] {
  if (isCircle(curve)) {
    const start = nodes.of(curve.centre);
    return [
      {
        curve,
        from: -1,
        to: -1,
        key: `circle ${start} ${middles.of([curve.centre[0] + curve.radius, curve.centre[1]])}`,
      },
    ];
  }
  const [from, to] = endsOf(curve).map((end) => nodes.of(end));
  if (from === to && lengthOf(curve) < 4 * tolerance) return [];
  const [start, end] = [nodes.places[from], nodes.places[to]];
  const half = curve.kind === 'polyline' ? (curve.points.length - 1) / 2 : 0;
  const middle =
    curve.kind === 'polyline'
      ? lerp2d(curve.points[Math.floor(half)], curve.points[Math.ceil(half)], 0.5)
      : pointOn(curve, 0.5);
  return [
    {
      curve: stretched(curve, start, end),
      from,
      to,
      key: `${Math.min(from, to)} ${Math.max(from, to)} ${middles.of(middle)}`,
    },
  ];
}

function stretched(curve: Curve, from: Vec, to: Vec): Curve {
  const [start, end] = endsOf(curve);
  if (Math.max(distance2d(start, from), distance2d(end, to)) < 1e-7) return curve;
  if (curve.kind === 'polyline')
    return { ...curve, points: [from, ...curve.points.slice(1, -1), to] };
  if (curve.kind === 'line') return line(from, to);
  return from === to
    ? { ...curve, sweep: Math.sign(curve.sweep) * 2 * Math.PI }
    : arcBetween(from, to, curve.sweep);
}

/** Tails are peeled off first, so that a stray line never leads a loop astray. */
function chained(links: readonly Link[]): Link[][] {
  const atNode = new Map<number, Link[]>();
  for (const link of links) for (const node of [link.from, link.to]) addTo(atNode, node, link);
  const core = new Set(links);
  const among = (set: ReadonlySet<Link>, node: number): Link[] =>
    atNode.get(node)?.filter((link) => set.has(link)) ?? [];
  const tails = new Set<Link>();
  const pending = [...atNode.keys()];
  for (const node of pending) {
    const left = among(core, node);
    if (left.length !== 1) continue;
    core.delete(left[0]);
    tails.add(left[0]);
    pending.push(left[0].from, left[0].to);
  }
  const chains: Link[][] = [];
  for (const set of [core, tails]) {
    const odd = [...atNode.keys()].filter((node) => among(set, node).length % 2 === 1);
    for (const start of [...odd, ...atNode.keys()]) {
      const [path, reached] = [[] as Link[], new Map([[start, 0]])];
      for (let node = start, link; (link = among(set, node).at(0));) {
        set.delete(link);
        path.push(
          link.from === node
            ? link
            : { ...link, curve: reversed(link.curve), from: link.to, to: link.from },
        );
        node = path[path.length - 1].to;
        const loop = path.splice(reached.get(node) ?? path.length);
        for (const { to } of loop) reached.delete(to);
        if (loop.length > 0) chains.push(loop);
        reached.set(node, path.length);
      }
      if (path.length > 0) chains.push(path);
    }
  }
  return chains;
}

function gapsIn(paths: readonly Path[]): DrawingGap[] {
  const ends = paths
    .filter(({ isClosed }) => !isClosed)
    .flatMap(({ layer, curves }) => {
      const length = curves.reduce((sum, curve) => sum + lengthOf(curve), 0);
      return [endsOf(curves[0])[0], endsOf(curves[curves.length - 1])[1]].map((at) => ({
        at,
        layer,
        length,
      }));
    });
  const sorted = ends.slice(0, MAX_ENDS_SEARCHED).sort((a, b) => a.at[0] - b.at[0]);
  const nearest = sorted.map((end, index) =>
    minBy(sorted.slice(Math.max(0, index - 200), index + 200), (other) =>
      other === end || other.layer !== end.layer ? Infinity : distance2d(other.at, end.at),
    ),
  );
  const indexes = new Map(sorted.map((end, index) => [end, index]));
  const gaps = sorted.flatMap((end, index): DrawingGap[] => {
    const other = nearest[index];
    const theirs = other ? (indexes.get(other) as number) : -1;
    if (!other || theirs < index || nearest[theirs] !== end) return [];
    const width = distance2d(other.at, end.at);
    return width < WIDEST_GAP * Math.max(end.length, other.length)
      ? [{ at: end.at, layer: end.layer, width }]
      : [];
  });
  return gaps
    .filter(({ width }) => width > 0)
    .sort((a, b) => a.width - b.width)
    .slice(0, MAX_GAPS);
}
