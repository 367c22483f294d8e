import { type Frame, frameThrough, placeIn, seenIn } from '../../geometry/frame.js';
import type { Interval } from '../../geometry/nurbs/knots.js';
import type { Segment } from '../../geometry/planar/curve.js';
import { dot, type Point, times } from '../../geometry/vector.js';
import { areaOf, encloses, type Vec } from '../../geometry/vector2.js';
import { areParallel, Layout } from '../../scan/layout.js';
import { outlineThrough, runsOf, sectionThrough, projectionAlong } from '../../scan/profiles.js';
import type { FoundHole } from '../../scan/recognise.js';
import type { Analytic } from '../../solid/surface.js';
import { drawOutline, Script, tidy } from './script.js';
import { writeHoles } from './turned.js';

// A part of flats and upright walls is a stack of slabs. Each outline in them is extruded through
// the slabs that it lasts for: the widest first, so that pockets follow their blocks, and islands their pockets.

/** Where in a slab its section is tried, until one meets only walls. */
const SHARES = [0.51, 0.31, 0.71, 0.13, 0.89, 0.04, 0.96];

interface Prism {
  readonly outline: Segment[];
  readonly polygon: Vec[];
  /** Numbers of levels. */
  readonly from: number;
  to: number;
}

/** Writes the slabs and the holes, and gives the regions that are neither; nothing, if it is no such part along that direction. */
export function writePrismatic(
  script: Script,
  layout: Layout,
  holes: readonly FoundHole[],
  direction: Point,
): number[] | undefined {
  const isPlain = (region: number): boolean =>
    layout.isLevel(region, direction) || layout.isWall(region, direction);
  const shaped = holes.filter(
    ({ surfaces, axis }) => !areParallel(axis, direction) || !surfaces.every(isPlain),
  );
  const drilled = new Set(shaped.flatMap(({ surfaces }) => surfaces));
  const levels = layout.all
    .filter((region) => !drilled.has(region) && layout.isLevel(region, direction))
    .map((region) => dot((layout.surfaceOf(region) as Analytic).point, direction))
    .sort((a, b) => a - b)
    .filter((level, at, all) => at === 0 || level - all[at - 1] > layout.tolerance);
  if (levels.length < 2) return undefined;

  const frame = frameThrough([0, 0, 0], direction);
  const prisms: Prism[] = [];
  let open = new Map<string, Prism>();
  for (let slab = 0; slab + 1 < levels.length; slab++) {
    const loops = wallsBetween(layout, frame, [levels[slab], levels[slab + 1]], drilled);
    if (!loops) return undefined;
    const before = open;
    open = new Map();
    for (const runs of loops) {
      const key = runs
        .map(({ region }) => region)
        .sort()
        .join();
      const prism =
        (open.has(key) ? undefined : before.get(key)) ??
        prisms[prisms.push(prismOf(layout, frame, runs, slab)) - 1];
      prism.to = slab + 1;
      open.set(key, prism);
    }
  }

  for (const group of grouped(prisms)) {
    const [{ from, to, polygon }] = group;
    const adds = areaOf(polygon) > 0;
    const stem = !adds ? 'pocket' : script.body === undefined ? 'block' : 'boss';
    let isReversed = false;
    const sketch = script.sketch(
      `${stem} outline`,
      times(direction, levels[adds ? from : to]),
      direction,
      (drafting, own) => {
        isReversed = dot(own.normal, direction) < 0;
        for (const { outline } of group)
          drawOutline(drafting, outline, (point) => seenIn(own, placeIn(frame, point)));
      },
    );
    const distance = tidy(tidy(levels[to]) - tidy(levels[from]));
    script.shape(stem, adds ? 'add' : 'cut', {
      type: 'extrude',
      sketch,
      distance,
      reverse: isReversed || undefined,
    });
  }
  writeHoles(script, layout, shaped);
  return layout.all.filter((region) => !drilled.has(region) && !isPlain(region));
}

type Runs = ReturnType<typeof runsOf>;

function wallsBetween(
  layout: Layout,
  frame: Frame,
  [low, high]: Interval,
  drilled: Set<number>,
): Runs[] | undefined {
  for (const share of SHARES) {
    const loops = sectionThrough(layout.segmentation, {
      ...frame,
      origin: times(frame.normal, low + share * (high - low)),
    })
      .map((loop) => runsOf(loop, layout.segmentation.isExport))
      .filter((runs) => !runs.every(({ region }) => drilled.has(region)));
    if (
      loops
        .flat()
        .every(({ region }) => !drilled.has(region) && layout.isWall(region, frame.normal))
    )
      return loops;
  }
  return undefined;
}

function prismOf(layout: Layout, frame: Frame, runs: Runs, slab: number): Prism {
  const { traceOf } = projectionAlong(frame);
  const legs = runs.map(({ region, points }) => ({
    points,
    trace: traceOf(layout.surfaceOf(region) as Analytic),
  }));
  return {
    outline: outlineThrough(legs, layout.tolerance),
    polygon: runs.flatMap(({ points }) => points),
    from: slab,
    to: slab,
  };
}

/** Outlines of one kind and height share a sketch, unless something that comes between them holds the later one. */
function grouped(prisms: readonly Prism[]): Prism[][] {
  const groups: Prism[][] = [];
  const kindOf = ({ from, to, polygon }: Prism): string => `${from} ${to} ${areaOf(polygon) > 0}`;
  for (const prism of prisms.toSorted(
    (a, b) => Math.abs(areaOf(b.polygon)) - Math.abs(areaOf(a.polygon)),
  )) {
    const holder = groups.findLastIndex((group) =>
      group.some(({ polygon }) => encloses(polygon, prism.polygon[0])),
    );
    const like = groups.slice(holder + 1).find(([first]) => kindOf(first) === kindOf(prism));
    if (like) like.push(prism);
    else groups.push([prism]);
  }
  return groups;
}
