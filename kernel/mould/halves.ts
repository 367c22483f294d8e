import { InputError } from '../errors/input-error.js';
import { type Box, sizeOf } from '../geometry/box.js';
import { frameThrough, placeIn } from '../geometry/frame.js';
import { triangleOf } from '../geometry/mesh/edges.js';
import { measureMesh } from '../geometry/mesh/measure.js';
import { areaVector, merged, type Mesh } from '../geometry/mesh/mesh.js';
import { clamp, DEGREE, length3, range } from '../geometry/scalar.js';
import { along, lerp, type Point } from '../geometry/vector.js';
import { combine, enclosedByAll } from '../solid/boolean/combine.js';
import { laidOn, scaledAbout, seenFrom, translated } from '../solid/shapes/placement.js';
import { box, cone } from '../solid/shapes/primitives.js';
import { shellsOf } from '../solid/shapes/shells.js';
import { meshOf, boundsOfSolid, type Face, NANOMETRES, type Solid } from '../solid/solid.js';
import { settledFacingsOf } from './facings.js';
import { belowParting, partingOf, RUN_OFF, silhouetteOf } from './parting.js';
import { type Shadow, shadowOf } from './shadow.js';

export const USUAL_DRAFT = 1;
const MAX_SHRINKAGE = 0.3;
const MIN_MARGIN = 10;
/** An undercut thinner than the chord tolerance is only the triangles' error. That is kept within these shares of the part. */
const THINNEST_UNDERCUT = [1e-4, 1e-3];
const PIN_TAPER = 10 * DEGREE;
const SWEPT: Face = { name: 'step', surface: { type: 'freeform' } };

export interface MouldOptions {
  /** The way that the cavity is drawn off. The core goes the other way. */
  readonly pull?: Point;
  /** The share of the mould's size that the part loses as it cools. */
  readonly shrink?: number;
  /** The block reaches this far past the part, on every side. */
  readonly margin?: number;
  readonly pins?: boolean;
  readonly flat?: boolean;
  /** The minimum draft is in degrees. */
  readonly draft?: number;
  readonly chordTolerance: number;
}

/** All in the part's own coordinates. */
export interface Mould {
  readonly pull: Point;
  /** As it is in the mould, before it shrinks. */
  readonly part: Solid;
  /** How much larger that is, about the middle of its bounds. */
  readonly growth: number;
  readonly cavity: Solid;
  readonly core: Solid;
  /** The space that neither half can be drawn out of. The cavity fills it. */
  readonly undercuts: readonly Solid[];
  /** The part's surface that bounds that space. */
  readonly hidden: Mesh;
  readonly undercutArea: number;
  /** This is the area of the surface that has less than the minimum draft. */
  readonly steepArea: number;
  /** The two ends of each of its edges, packed. */
  readonly partingLine: Float64Array;
  readonly isFlat: boolean;
  readonly blockVolume: number;
}

/** The share of the mould that shrinks is ISO 294-4's, so the mould is larger by 1 / (1 − shrink). */
export function grownFor(solid: Solid, shrink: number, about: Point): Solid {
  if (!(shrink >= 0 && shrink <= MAX_SHRINKAGE))
    throw new InputError(
      `a shrinkage of ${100 * shrink} % is not from 0 to ${100 * MAX_SHRINKAGE} %. Check its unit.`,
    );
  return shrink === 0 ? solid : scaledAbout(solid, 1 / (1 - shrink), about);
}

/**
 * Parts a block round a solid into halves that draw off it. The core has nothing above any of the
 * part's undersides, and the cavity nothing below any of its tops, whatever the parting surface is.
 */
export function mouldOf(given: Solid, options: MouldOptions): Mould {
  const { pull = [0, 0, 1], shrink = 0, pins = true, flat = false, draft = USUAL_DRAFT } = options;
  if (!(length3(...pull) > 0))
    throw new InputError('its pull has no direction. Give one, such as Z.');
  const frame = frameThrough([0, 0, 0], pull);
  const grown = grownFor(given, shrink, lerp(...boundsOfSolid(given), 0.5));
  const part = seenFrom(grown, frame);
  const bounds = boundsOfSolid(part);
  const size = Math.max(...sizeOf(bounds));
  const { margin = Math.max(MIN_MARGIN, Math.round(size / 5)) } = options;
  if (!(margin >= 0.1)) throw new InputError(`a margin of ${margin} mm is too thin. Give more.`);
  const extent: Box = [along(bounds[0], [1, 1, 1], -margin), along(bounds[1], [1, 1, 1], margin)];

  const thinnest = clamp(
    options.chordTolerance,
    THINNEST_UNDERCUT[0] * size,
    THINNEST_UNDERCUT[1] * size,
  );
  const facings = settledFacingsOf(part, thinnest * NANOMETRES);
  // Past the part, the land alone decides, so the shadows need go no further.
  const [above, below] = ([-1, 1] as const).map((facing): Shadow => {
    const level = bounds[facing < 0 ? 1 : 0][2] - (facing * margin) / 4;
    const shadow = shadowOf(part, facing, Math.round(level * NANOMETRES), facings);
    return { ...shadow, faces: shadow.faces.map(() => SWEPT) };
  });
  const parting = partingOf(silhouetteOf(above), silhouetteOf(below), flat);
  const ground = belowParting(parting, extent, margin);
  const land = pins
    ? combine('union', [ground, ...pinsOn(extent, parting.level, margin, options.chordTolerance)])
    : ground;
  const block = renamed(box(extent), 'block');
  // The part goes first, so that its face stands for any shadow that lies on it.
  const [PART, BLOCK, LAND, ABOVE, BELOW] = range(5);
  const kept = enclosedByAll([part, block, land, above, below], [above, below]);
  const around = (keeps: (isIn: (operand: number) => boolean) => boolean): Solid =>
    kept((windings) => {
      const isIn = (operand: number): boolean => (windings.get(operand) ?? 0) > 0;
      return isIn(BLOCK) && !isIn(PART) && keeps(isIn);
    });
  const undercuts = shellsOf(around((isIn) => isIn(ABOVE) && isIn(BELOW))).filter((pocket) => {
    const { volume, area } = measureMesh(meshOf(pocket));
    return (2 * volume) / area > thinnest;
  });
  const core = around((isIn) => !isIn(ABOVE) && (isIn(BELOW) || isIn(LAND)));
  const cavity = around((isIn) =>
    isIn(BELOW) ? isIn(ABOVE) && undercuts.length > 0 : isIn(ABOVE) || !isIn(LAND),
  );

  const back = (solid: Solid): Solid => laidOn(solid, frame);
  const trapped = undercuts.map(back);
  const hidden = merged(trapped.map(surfaceOfPartIn));
  return {
    pull: frame.normal,
    part: grown,
    growth: 1 / (1 - shrink),
    cavity: back(cavity),
    core: back(core),
    undercuts: trapped,
    hidden,
    undercutArea: hidden.triangles.length > 0 ? measureMesh(hidden).area : 0,
    steepArea: steepAreaOf(meshOf(part), draft),
    partingLine: Float64Array.from(
      parting.line.flat().flatMap(([x, y, z]) => placeIn(frame, [x, y], z)),
    ),
    isFlat: parting.isFlat,
    blockVolume: sizeOf(extent).reduce((product, side) => product * side),
  };
}

function renamed(solid: Solid, prefix: string): Solid {
  return {
    ...solid,
    faces: solid.faces.map((face) => ({ ...face, name: `${prefix} ${face.name}` })),
  };
}

/** Tapered, on the flat border. One is moved along its side, so that the mould closes only one way round. */
function pinsOn([low, high]: Box, level: number, margin: number, chordTolerance: number): Solid[] {
  const inset = ((1 - RUN_OFF) * margin) / 2;
  const [radius, height] = [0.6 * inset, 0.4 * margin];
  const pin = cone(
    radius,
    radius - height * Math.tan(PIN_TAPER),
    height,
    Math.min(chordTolerance, radius / 50),
  );
  return range(4).map((corner) => {
    const x = corner % 2 ? high[0] - inset : low[0] + inset;
    const y = corner < 2 ? low[1] + inset : high[1] - inset;
    return translated(renamed(pin, `pin ${corner + 1}`), [
      x + (corner === 0 ? inset : 0),
      y,
      level,
    ]);
  });
}

function surfaceOfPartIn(undercut: Solid): Mesh {
  const { positions, triangles } = meshOf(undercut);
  const isOwn = (corner: number): boolean =>
    undercut.faces[undercut.faceOf[triangleOf(corner)]].name !== SWEPT.name;
  return { positions, triangles: triangles.filter((_, corner) => isOwn(corner)) };
}

function steepAreaOf(mesh: Mesh, draft: number): number {
  const normal = new Float64Array(3);
  return range(mesh.triangles.length / 3).reduce((sum, triangle) => {
    areaVector(mesh, triangle, normal);
    const twice = length3(normal[0], normal[1], normal[2]);
    return Math.abs(normal[2]) < twice * Math.sin((draft - 1e-3) * DEGREE) ? sum + twice / 2 : sum;
  }, 0);
}
