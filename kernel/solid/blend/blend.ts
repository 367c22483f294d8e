import { InputError } from '../../errors/input-error.js';
import { sidesFor } from '../../geometry/planar/sides.js';
import { clamp, shortNumber } from '../../geometry/scalar.js';
import { lerp, distance, dot } from '../../geometry/vector.js';
import { TURN } from '../../geometry/vector2.js';
import { combine } from '../boolean/combine.js';
import { Builder } from '../shapes/builder.js';
import type { Solid } from '../solid.js';
import { type EdgeName, Topology } from '../topology/topology.js';
import { BlendEdges } from './edges.js';
import { checkFit } from './fit.js';
import { Run } from './run.js';
import { type Blend, contactAt, type Divisions, Misfit, standOff } from './section.js';
import { bordersFreeform, SMOOTH, type EdgeTrack } from './track.js';

/**
 * Fillets or chamfers edges, and those that they run on into. A ball is rolled along the faces' true
 * surfaces; what lies between it and the edge is cut away, or for a concave edge added.
 */
export function blended(
  solid: Solid,
  names: readonly EdgeName[],
  blend: Blend,
  feature: string,
): Solid {
  try {
    return inPasses(solid, names, blend, feature, true);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const largest = largestThatFits(
      (size) => inPasses(solid, names, { ...blend, size }, feature, false),
      blend.size,
    );
    const what = blend.kind === 'fillet' ? 'radius' : 'distance';
    const advice =
      largest > 0
        ? `The largest ${what} that fits is ${largest} mm.`
        : `No ${what} does: leave it out.`;
    throw new InputError(
      `a ${what} of ${shortNumber(blend.size)} mm does not fit ${error.track.text}. ${advice}`,
    );
  }
}

/** Finds the largest size that fits, rounded down to three figures. */
function largestThatFits(attempt: (size: number) => void, tooLarge: number): number {
  let [low, high] = [0, tooLarge];
  while (high - low > 2e-4 * high && high > 0.01) {
    const middle = (low + high) / 2;
    try {
      attempt(middle);
      low = middle;
    } catch (error) {
      if (!(error instanceof Misfit || error instanceof InputError)) throw error;
      high = middle;
    }
  }
  if (low === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(high)) - 2);
  const rounder = Number((Math.floor(high / step) * step).toPrecision(3));
  try {
    attempt(rounder);
    return rounder;
  } catch {
    return Number((Math.floor(low / step) * step).toPrecision(3));
  }
}

/** Where convex and concave edges meet, the odd one out goes first, and the others then run over it. */
function inPasses(
  solid: Solid,
  names: readonly EdgeName[],
  blend: Blend,
  feature: string,
  cuts: boolean,
): Solid {
  const topology = new Topology(solid);
  const picked = names.flatMap((name) => topology.edgesNamed(name));
  const edges = new BlendEdges(
    topology,
    picked.some((edge) => bordersFreeform(topology, edge)),
  );
  const tracks = edges.withChains(picked);
  const odd = edges.withChains(
    tracks.filter((track) => edges.isOddOneOut(track, tracks)).map(({ edge }) => edge),
  );
  const first =
    odd.length === 0
      ? tracks
      : odd.length < tracks.length
        ? odd
        : tracks.filter(({ convexity }) => convexity < 0);
  const rest = tracks
    .filter((track) => !first.includes(track))
    .map(({ edge }) => edges.topology.nameOf(edge).slice(0, 2));
  const divisions = divisionsFor(first, blend);
  const runs = first.map((track) => new Run(track, blend, divisions));
  const corners = edges.join(runs);
  checkFit(runs);
  if (!cuts && rest.length === 0) return solid;
  const nameOf = (faces: readonly number[]): string =>
    `${feature}/${faces
      .map((face) => `(${solid.faces[face].name})`)
      .sort()
      .join('')}`;
  let result = solid;
  for (const convexity of [-1, 1]) {
    const own = runs.filter(({ track }) => track.convexity === convexity);
    if (own.length === 0) continue;
    const builder = new Builder();
    const taken = new Set<string>();
    for (const run of own) {
      const [left, right, third] = edges.topology.nameOf(run.track.edge);
      const plain = nameOf([run.track.edge.left, run.track.edge.right]);
      const name = third && taken.has(`${left} ${right}`) ? `${plain} from (${third})` : plain;
      taken.add(`${left} ${right}`);
      run.addTo(builder, name);
    }
    for (const { corner, runEnds } of corners)
      if (runEnds[0].run.track.convexity === convexity) corner.addTo(builder, nameOf(corner.faces));
    const tool = builder.finish();
    const faces = tool.faces.map((face) =>
      face.name.startsWith(`${feature}/`) ? face : { ...face, name: `${feature}/${face.name}` },
    );
    result = combine(convexity > 0 ? 'subtract' : 'union', [result, { ...tool, faces }]);
  }
  return rest.length > 0 ? inPasses(result, rest, blend, feature, cuts) : result;
}

function divisionsFor(tracks: readonly EdgeTrack[], blend: Blend): Divisions {
  let [widest, bulge] = [0, 0];
  for (const track of tracks) {
    for (const stop of track.stops) {
      const place = track.placeAt(stop);
      if (Math.hypot(...track.crease(place)) < SMOOTH)
        throw new InputError(
          `the faces of ${track.text} run together, which leaves no edge to blend. Leave it out.`,
        );
      const { feet } = contactAt(track, stop, blend);
      const [left, right] = track.walls.map((wall, side) => wall.outside(feet[side]).normal);
      widest = Math.max(widest, Math.acos(clamp(dot(left, right), -1, 1)));
      track.walls.forEach(
        (wall, side) =>
          (bulge = Math.max(bulge, Math.abs(wall.outside(lerp(feet[side], place, 0.5)).distance))),
      );
      if (distance(...feet) < 1e-5) throw new Misfit(track);
    }
  }
  return {
    round:
      blend.kind === 'chamfer'
        ? 1
        : Math.max(
            2,
            Math.ceil((sidesFor(blend.size, blend.chordTolerance) * widest) / TURN - 1e-6),
          ),
    skirt: Math.max(1, Math.ceil(Math.sqrt((4 * bulge) / standOff(blend)))),
  };
}
