import { halvesOf } from '../../../../kernel/geometry/mesh/edges.js';
import { addTo } from '../../../../kernel/geometry/planar/nodes.js';
import { range } from '../../../../kernel/geometry/scalar.js';
import { minBy } from '../../../../kernel/geometry/search.js';
import {
  encloses,
  extentOf,
  heading,
  subtract2d,
  toward,
  type Vec,
  cross2d,
} from '../../../../kernel/geometry/vector2.js';
import {
  type Line,
  footOf,
  joinedArt,
  type Label,
  type PenName,
  PENS,
} from '../../../../kernel/unfold/art.js';
import type { Pattern } from '../../../../kernel/unfold/pattern.js';

/** Smaller labels, in pixels, could not be read. */
const SMALLEST_TEXT = 5;

/** Which place of a pattern is in the middle of a canvas, and how many pixels a millimetre takes. */
export interface Looking {
  readonly middle: Vec;
  readonly scale: number;
}

function pathOf(all: Iterable<Pick<Line, 'points' | 'isClosed'>>): Path2D {
  const path = new Path2D();
  for (const { points, isClosed } of all) {
    points.forEach((point, at) => (at === 0 ? path.moveTo(...point) : path.lineTo(...point)));
    // Closing a subpath takes a browser time in proportion to the whole path.
    if (isClosed) path.lineTo(...points[0]);
  }
  return path;
}

/** A pattern's sheets, ready to be drawn on a canvas. */
export class FlatPicture {
  readonly extent: [low: Vec, high: Vec];
  private readonly papers: Path2D;
  private readonly fills: [colour: string, Path2D][];
  private readonly strokes: [(typeof PENS)[PenName], Path2D][];
  private readonly labels: Label[];

  constructor(
    private readonly pattern: Pattern,
    colours: readonly string[],
  ) {
    const frames = pattern.sheets.map(({ corner, size }) => {
      const [left, bottom] = toward(corner, [1, 1], -8);
      const [right, top] = toward(toward(corner, size), [1, 1], 8);
      return {
        points: [
          [left, bottom],
          [right, bottom],
          [right, top],
          [left, top],
        ] as Vec[],
      };
    });
    this.extent = extentOf(frames.flatMap(({ points }) => points));
    this.papers = pathOf(frames);
    const byColour = new Map<string, number[]>();
    colours.forEach((colour, triangle) => addTo(byColour, colour, triangle));
    this.fills = [...byColour].map(([colour, triangles]) => [
      colour,
      pathOf(triangles.map((triangle) => ({ points: this.cornersOf(triangle) }))),
    ]);
    const { lines, labels } = joinedArt(pattern.sheets.map(({ art }) => art));
    this.strokes = Object.entries(PENS).map(([name, pen]) => [
      pen,
      pathOf(lines.filter((line) => line.pen === name)),
    ]);
    this.labels = labels;
  }

  private cornersOf(triangle: number): Vec[] {
    const { places } = this.pattern;
    return halvesOf(triangle).map((corner) => [places[2 * corner], places[2 * corner + 1]]);
  }

  /** Gives the nearest half-edge of the triangle at a place. */
  halfAt(place: Vec): number | undefined {
    const triangle = range(this.pattern.pieceOf.length).find((one) =>
      encloses(this.cornersOf(one), place),
    );
    if (triangle === undefined) return undefined;
    const corners = this.cornersOf(triangle);
    return minBy(halvesOf(triangle), (half) =>
      cross2d(
        heading(corners[half % 3], corners[(half + 1) % 3]),
        subtract2d(place, corners[half % 3]),
      ),
    );
  }

  draw(context: CanvasRenderingContext2D, { middle, scale: given }: Looking): void {
    const { width, height } = context.canvas;
    const scale = given * devicePixelRatio;
    const [x, y] = [width / 2 - scale * middle[0], height / 2 + scale * middle[1]];
    context.reset();
    context.setTransform(scale, 0, 0, -scale, x, y);
    for (const [colour, path] of [['#ffffff', this.papers] as const, ...this.fills]) {
      context.fillStyle = colour;
      context.fill(path);
    }
    context.lineJoin = 'round';
    for (const [pen, path] of this.strokes) {
      context.strokeStyle = pen.colour;
      context.lineWidth = Math.max(pen.width, 0.7 / given);
      context.setLineDash(pen.dashes);
      context.stroke(path);
    }
    context.resetTransform();
    context.fillStyle = PENS.cut.colour;
    context.textAlign = 'center';
    for (const label of this.labels.filter(({ size }) => size * given >= SMALLEST_TEXT)) {
      const foot = footOf(label);
      context.font = `${Math.round(label.size * scale)}px sans-serif`;
      context.fillText(label.text, x + scale * foot[0], y - scale * foot[1]);
    }
  }
}
