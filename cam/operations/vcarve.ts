import { z } from 'zod';
import { InputError } from '../../kernel/errors/input-error.js';
import { asIn, fault } from '../../kernel/errors/message.js';
import { line, nearestOn } from '../../kernel/geometry/planar/curve.js';
import {
  cornersOf,
  type Polygon,
  polygonsOf,
  oddRegionOf,
  offset,
} from '../../kernel/geometry/planar/region.js';
import { DEGREE } from '../../kernel/geometry/scalar.js';
import {
  angleOf,
  distance2d,
  heading,
  dot2d,
  leftOf,
  lerp2d,
  polar,
  type Vec,
  cross2d,
} from '../../kernel/geometry/vector2.js';
import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { shrunk } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { loopAt, loopOf, stretchesWhere, subdivided } from '../toolpath/pass.js';
import { CHORD_SHARE, type Passes } from '../toolpath/stage.js';
import { ringsOf } from './clearing.js';
import { draped } from './drape.js';
import { stepdown, stepLength } from './fields.js';
import { SKIM, stepsDown } from './levels.js';
import {
  alongLines,
  type Basis,
  type Carving,
  type OperationKind,
  type OperationContext,
  stepdownFor,
} from './operation.js';
import { roughLevels } from './rough.js';
import { carvingOf, needDrawn, noteOpenPaths } from './selection.js';

/** The corners of a curve's chords stray this far into the carving. They are not worth a stroke of their own. */
const FACETING = 0.025;
const SMOOTH = 12 * DEGREE;
const FAN_STEP = 5 * DEGREE;
/** The tallest ridge that the point leaves on a flat bottom. Most are half of it. */
const RIDGE = 0.14;

const schema = z
  .strictObject({
    depth: stepLength(
      'Where it would go deeper, the bottom is flat; by default as deep as the V-bit can go',
    ),
    stepdown,
  })
  .meta({
    title: 'V-carve',
    description:
      'Carves outlines with sharp corners. With a flat tool, it clears the bottom for the V-bit',
    group: 'lettering',
    picks: ['sketch'],
  });

/** The V-bit's slope, and the carving to the depth that it can reach. */
function grooveOf(basis: Basis, depth = Infinity): Carving & { rise: number } {
  const vee = [basis.tool, ...basis.tools].find(({ kind }) => kind === 'vee');
  if (!vee)
    throw new InputError(
      fault('no-tool')`it has no V-bit. Add one${asIn('tool', 'vee:12,angle=90')}.`,
    );
  needDrawn(basis);
  const { radius, rise } = profileOf(vee);
  return { ...(carvingOf(basis, Math.min(depth, 0.98 * radius * rise)) as Carving), rise };
}

export const vcarve: OperationKind<typeof schema> = {
  schema,
  kinds: ['vee', 'flat'],
  carving(basis, { depth }) {
    const groove = grooveOf(basis, depth);
    if (basis.tool.kind === 'vee') return groove;
    // A flat tool has only the bottom to itself, and is checked against that.
    const bottom = offset(
      oddRegionOf(groove.loops.map(loopOf)),
      -groove.depth / groove.rise,
      basis.tolerance / 5,
    );
    return { ...groove, loops: polygonsOf(bottom).map((loop) => loopAt(loop, groove.top)) };
  },

  async *plan(context, settings) {
    const { tool, tolerance } = context;
    const { loops, top, depth } = context.carving as Carving;
    const { rise } = profileOf(tool);
    const region = oddRegionOf(loops.map(loopOf));
    const bottom = top - depth + SKIM;
    const deviation = CHORD_SHARE * tolerance;
    const heights = stepsDown(
      context.box[1][2],
      bottom,
      stepdownFor(context, settings.stepdown, tool.kind === 'vee' ? 0.7 : 1),
    );
    if (tool.kind !== 'vee') {
      const area = offset(region, -(tool.diameter / 2 + deviation / 2), deviation);
      return yield await roughLevels(
        context,
        { leave: 0, allowance: 0, entry: 'helix' },
        heights.map((height) => ({ z: height, onFlat: false, area })),
      );
    }
    noteOpenPaths(context);
    const index = context.cutterFor(0, deviation);
    const cutter = new Cutter(index);
    const walls = polygonsOf(region).map((loop) =>
      draped(
        cutter,
        centresAlong(
          loop,
          (at) => (top - cutter.drop(...at, bottom)) / rise,
          depth / rise,
          deviation,
        ),
        bottom,
      ),
    );
    const floor = ringsOf(offset(region, -depth / rise - deviation, deviation), {
      tool: profileOf(tool),
      stepover: RIDGE / rise,
      cutter: index,
    }).flatMap(polygonsOf);
    for (const height of heights) {
      const raised = (path: Float64Array): Float64Array =>
        path.map((value, at) => (at % 3 === 2 ? Math.max(value, height) : value));
      yield inStock(
        context,
        [...walls, ...floor.map((loop) => loopAt(loop, bottom))].map(raised),
        height === bottom ? 0 : RIDGE,
      );
    }
  },
};

/** What would cut nothing is left out: the deeper levels, where the carving is shallow. */
function inStock(
  context: OperationContext,
  paths: readonly Float64Array[],
  minRest: number,
): Passes {
  const { tool, tolerance } = context;
  const stock = openStock(context.stock);
  const core = shrunk(profileOf(tool), Math.max(minRest, tolerance));
  const passes = paths.flatMap((path) => {
    const fine = subdivided(path, 1);
    return stretchesWhere(fine, (at) => stock.overlap(core, fine, at) > 0, tool.diameter).map(
      (points) => ({ points, rank: 0 }),
    );
  });
  return { ...alongLines(context, passes), farthestLink: 1 };
}

/**
 * The centres of the largest circles that touch a loop from its left, all the way round. They run
 * along the middle of each stroke and out into each corner. `room` is the distance to the outline.
 */
function centresAlong(
  loop: Polygon,
  room: (at: Vec) => number,
  maximum: number,
  deviation: number,
): Float64Array {
  const corners = cornersOf(loop);
  const normals = corners.map((corner, at) =>
    leftOf(heading(corner, corners[(at + 1) % corners.length])),
  );

  function centreOn(foot: Vec, angle: number): Vec {
    let [fits, sticks] = [0, maximum + 2 * FACETING];
    while (sticks - fits > deviation / 4) {
      const middle = (fits + sticks) / 2;
      if (room(polar(foot, middle, angle)) >= middle - FACETING) fits = middle;
      else sticks = middle;
    }
    // That is a little past the middle, or past where the bottom turns flat. Come back to it.
    const over = fits - room(polar(foot, fits, angle));
    const [back, flat] = [over / 2, over].map((length) =>
      polar(foot, Math.max(0, fits - length), angle),
    );
    return room(flat) >= maximum - deviation
      ? flat
      : room(back) >= room(polar(foot, fits, angle)) - deviation
        ? back
        : flat;
  }

  const centres: Vec[] = [];
  function trace(placeAt: (share: number) => Vec, count: number): void {
    const follow = (from: number, to: number, end: Vec, depth: number): void => {
      const start = centres[centres.length - 1];
      const middle = placeAt((from + to) / 2);
      if (depth > 9 || distance2d(middle, nearestOn(line(start, end), middle)) < 2 * deviation)
        return void centres.push(end);
      follow(from, (from + to) / 2, middle, depth + 1);
      follow((from + to) / 2, to, end, depth + 1);
    };
    if (centres.length === 0) centres.push(placeAt(0));
    for (let step = 0; step < count; step++)
      follow(step / count, (step + 1) / count, placeAt((step + 1) / count), 0);
  }

  const turnAt = (at: number): number => {
    const [before, after] = [
      normals[(at + normals.length - 1) % normals.length],
      normals[at % normals.length],
    ];
    return Math.atan2(cross2d(before, after), dot2d(before, after));
  };
  corners.forEach((corner, at) => {
    const next = corners[(at + 1) % corners.length];
    const [angle, turn] = [angleOf(normals[at]), turnAt(at)];
    // Along a curve the normal turns steadily. At a corner that juts in, it fans round on the spot.
    const [early, late] = [turn, turnAt(at + 1)].map((bend) =>
      Math.abs(bend) < SMOOTH ? bend / 2 : 0,
    );
    if (turn <= -SMOOTH)
      trace((share) => centreOn(corner, angle - turn * (1 - share)), Math.ceil(-turn / FAN_STEP));
    if (turn >= SMOOTH) centres.push(corner);
    const isCorner = (share: number): boolean => share === 1 && turnAt(at + 1) >= SMOOTH;
    trace(
      (share) =>
        isCorner(share)
          ? next
          : centreOn(lerp2d(corner, next, share), angle - early * (1 - share) + late * share),
      Math.ceil(distance2d(corner, next) / Math.max(0.5, maximum / 2)),
    );
  });
  return Float64Array.from([...centres, centres[0]].flatMap((centre) => [...centre, 0]));
}
