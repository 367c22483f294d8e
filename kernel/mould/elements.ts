import { InputError } from '../errors/input-error.js';
import { circle, flattened, line, partOf, pointOn, reversed } from '../geometry/planar/curve.js';
import { DEGREE, shortNumber } from '../geometry/scalar.js';
import { add, along, lerp, type Point, subtract } from '../geometry/vector.js';
import {
  angleOf,
  areaOf,
  extentOf,
  distance2d,
  leftOf,
  lerp2d,
  polar,
  toward,
  TURN,
  type Vec,
  wrapped,
} from '../geometry/vector2.js';
import type { ElementKind } from './element-kinds.js';
import {
  breaksOf,
  endOf,
  isClosedTrack,
  paired,
  sidewaysOn,
  startOf,
  type Track,
} from './tracks.js';

// The fifteen surface elements, each in its own axes. A section's x runs across, and its y is height.

/** A surface in smooth cells: a row for each piece of its main line, and a column for each of its section. */
export interface CellSurface {
  readonly rows: number;
  readonly columns: number;
  /** `s` and `t` run from 0 to 1 through a cell. */
  at(row: number, s: number, column: number, t: number): Point;
}

export interface ElementShape {
  readonly mains: readonly Track[];
  readonly sections: readonly Track[];
  readonly length: number;
  /** The sweep is in degrees. */
  readonly sweep: number;
  readonly side: number;
  readonly end: Point;
}

/** Heights that should agree may differ by a drawing's rounding, in millimetres. */
const ROUNDING = 0.01;

/** The first section, turning into the last as the main line is travelled. */
function swept(
  main: Track,
  sections: readonly Track[],
  place: (section: Vec, row: number, s: number) => Point,
): CellSurface {
  const [first, last] = paired(sections[0], sections[sections.length - 1]);
  const breaks = breaksOf(main);
  return {
    rows: main.length,
    columns: first.length,
    at(row, s, column, t) {
      const share = breaks[row] + s * (breaks[row + 1] - breaks[row]);
      return place(lerp2d(pointOn(first[column], t), pointOn(last[column], t), share), row, s);
    },
  };
}

/** In quarters, so that a round shape has vertices on its axes. */
function turnOf(angle: number): Track {
  const quarters = Math.ceil(Math.abs(angle) / (TURN / 4) - 1e-9);
  return Array.from({ length: quarters }, (_, at) =>
    partOf({ ...circle([0, 0], 1), sweep: angle }, at / quarters, (at + 1) / quarters),
  );
}

function drawn({ mains: [main], sections }: Pick<ElementShape, 'mains' | 'sections'>): CellSurface {
  return swept(main, sections, ([across, up], row, s) => {
    const [x, z] = pointOn(main[row], s);
    return [x, across, z + up];
  });
}

function spun(sections: readonly Track[], angle: number, rise: number): CellSurface {
  const turn = turnOf(angle);
  return swept(turn, sections, ([radius, up], row, s) => [
    ...toward([0, 0], pointOn(turn[row], s), radius),
    up + (rise * (row + s)) / turn.length,
  ]);
}

function tunnel({ sections, side }: ElementShape): CellSurface {
  const turn = turnOf(Math.PI);
  return swept(turn, sections, ([x, radius], row, s) => {
    const [y, z] = pointOn(turn[row], s);
    return [x, y * Math.abs(radius), side * z * Math.abs(radius)];
  });
}

function outlineOf(track: Track): Track {
  if (isClosedTrack(track)) return track;
  throw new InputError(
    `its outline is open by ${shortNumber(distance2d(startOf(track), endOf(track)))} mm. End it where it starts.`,
  );
}

function dome({ mains, sections }: ElementShape): CellSurface {
  const outline = outlineOf(mains[0]);
  const [alongX, alongY] = paired(
    ...(sections.map((track) =>
      Math.abs(startOf(track)[0]) > Math.abs(endOf(track)[0])
        ? track.map(reversed).reverse()
        : track,
    ) as [Track, Track]),
  );
  const [tops, rims] = [startOf, endOf].map((end) => [end(alongX), end(alongY)]);
  if (tops.some(([x]) => Math.abs(x) > ROUNDING) || rims.some(([x]) => Math.abs(x) < ROUNDING))
    throw new InputError("a dome's sections run from its middle outwards. Start each at x = 0.");
  if (distance2d(tops[0], tops[1]) > ROUNDING)
    throw new InputError(
      `its sections start at heights of ${tops.map(([, z]) => shortNumber(z)).join(' and ')}. Give them one top.`,
    );
  const [low, high] = extentOf(outline.flatMap((piece) => flattened(piece, ROUNDING)));
  return {
    rows: outline.length,
    columns: alongX.length,
    at(row, s, column, t) {
      if (column + t === 0) return [0, 0, tops[0][1]];
      const rim = pointOn(outline[row], s);
      const share = Math.sin(angleOf([rim[0] * (high[1] - low[1]), rim[1] * (high[0] - low[0])]));
      const [out, up] = lerp2d(
        ...([alongX, alongY].map((track, at): Vec => {
          const [x, z] = pointOn(track[column], t);
          return [x / rims[at][0], z];
        }) as [Vec, Vec]),
        share ** 2,
      );
      return [out * rim[0], out * rim[1], up];
    },
  };
}

/** A fan from one point of the outline. Where that is not convex, its triangles cancel by their winding. */
function lifted({ sections, length }: ElementShape): CellSurface {
  const outline = outlineOf(sections[0]);
  if (Math.abs(areaOf(outline.flatMap((piece) => flattened(piece, ROUNDING)))) === 0)
    throw new InputError('its outline encloses nothing. Check its curve.');
  return {
    rows: outline.length,
    columns: 1,
    at: (row, s, _, t) => [...lerp2d(startOf(outline), pointOn(outline[row], s), t), length],
  };
}

function squareTo({ mains: [main], sections }: ElementShape): CellSurface {
  return swept(main, sections, ([across, up], row, s) => [
    ...toward(pointOn(main[row], s), sidewaysOn(main, row, s), across),
    up,
  ]);
}

function parallelAlong({ mains: [main], sections }: ElementShape): CellSurface {
  return swept(main, sections, ([across, up], row, s) => [
    ...toward(pointOn(main[row], s), [0, across]),
    up,
  ]);
}

/** The section's ends ride on two rails in plan. */
function railed({ mains, sections }: ElementShape, shift: Vec, scalesHeight: boolean): CellSurface {
  const [near, far] = paired(mains[0], mains[1]);
  const [start, end] = [startOf(sections[0]), endOf(sections[0])];
  const width = end[0] - start[0];
  if (Math.abs(width) < ROUNDING)
    throw new InputError('its section has no width to span two lines. End it at another x.');
  return swept(near, sections, ([across, up], row, s) => {
    const [from, to] = [pointOn(near[row], s), toward(pointOn(far[row], s), shift)];
    const scale = scalesHeight ? distance2d(from, to) / Math.abs(width) : 1;
    return [...lerp2d(from, to, (across - start[0]) / width), up * scale];
  });
}

/** Coons's patch over a rectangle, with each curve stretched to its side. */
function fourSided({ mains, sections, end: [width, depth] }: ElementShape): CellSurface {
  const [front, back] = paired(mains[0], mains[1]);
  const [left, right] = paired(sections[0], sections[1]);
  const stretched = (track: Track, piece: number, share: number): Vec => {
    const [x, z] = pointOn(track[piece], share);
    const [from, to] = [startOf(track)[0], endOf(track)[0]];
    return [(x - from) / (to - from), z];
  };
  if (
    [front, back, left, right].some((one) => Math.abs(endOf(one)[0] - startOf(one)[0]) < ROUNDING)
  )
    throw new InputError('one of its sides has no length in plan. End each curve at another x.');
  const corners = [
    [startOf(front), startOf(left)],
    [endOf(front), startOf(right)],
    [startOf(back), endOf(left)],
    [endOf(back), endOf(right)],
  ].map(([[, main], [, section]], at): Point => {
    if (Math.abs(main - section) <= ROUNDING) return [at % 2, at >> 1, main];
    throw new InputError(
      `at its ${at < 2 ? 'front' : 'back'} ${at % 2 ? 'right' : 'left'} corner, its sides are ${shortNumber(main)} and ${shortNumber(section)} high. Make them meet.`,
    );
  });
  return {
    rows: front.length,
    columns: left.length,
    at(row, s, column, t) {
      const [[x0, z0], [x1, z1]] = [front, back].map((track) => stretched(track, row, s));
      const [[y0, z2], [y1, z3]] = [left, right].map((track) => stretched(track, column, t));
      const [u, v] = [(x0 + x1) / 2, (y0 + y1) / 2];
      const lofts = add(lerp([x0, 0, z0], [x1, 1, z1], v), lerp([0, y0, z2], [1, y1, z3], u));
      const [x, y, z] = subtract(
        lofts,
        lerp(lerp(corners[0], corners[1], u), lerp(corners[2], corners[3], u), v),
      );
      return [x * width, y * depth, z];
    },
  };
}

const SHAPES: Readonly<Record<ElementKind, (shape: ElementShape) => CellSurface>> = {
  GDRW: drawn,
  GTWI: drawn,
  GDOM: dome,
  GSPN: ({ sections, sweep }) => spun(sections, sweep * DEGREE || TURN, 0),
  GTUN: tunnel,
  GSTR: ({ sections, length }) => drawn({ mains: [[line([0, 0], [length, 0])]], sections }),
  GLFT: lifted,
  FROT: ({ sections, end: [x, y, z] }) => spun(sections, wrapped(angleOf([x, y])) || TURN, z),
  FSID: squareTo,
  FSAL: parallelAlong,
  FVID: squareTo,
  FVAL: parallelAlong,
  FPIN: (shape) => railed(shape, [shape.end[0], shape.end[1]], false),
  FCIR: (shape) => railed(shape, [0, 0], true),
  FPAT: fourSided,
};

/** Turned about Z by `degrees`, and then moved to `origin`. */
export function cellsOf(
  kind: ElementKind,
  shape: ElementShape,
  origin: Point,
  degrees: number,
): CellSurface {
  const own = SHAPES[kind](shape);
  const ahead = polar([0, 0], 1, degrees * DEGREE);
  const [x, y] = [ahead, leftOf(ahead)].map((axis): Point => [...axis, 0]);
  return {
    ...own,
    at(...place) {
      const [forwards, sideways, up] = own.at(...place);
      return along(along(add(origin, [0, 0, up]), x, forwards), y, sideways);
    },
  };
}
