import earcut from 'earcut';
import { InputError } from '../../errors/input-error.js';
import { signedVolume } from '../../geometry/mesh/measure.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { triangulatePolygon } from '../../geometry/mesh/polygon.js';
import { rimsOf, sidesOf } from '../../geometry/mesh/rims.js';
import { LARGEST_COORDINATE } from '../../geometry/units.js';
import type { Point } from '../../geometry/vector.js';
import { subtract2d, type Vec, cross2d } from '../../geometry/vector2.js';
import { enclosedBy, withFaces } from '../boolean/combine.js';
import type { Windings } from '../boolean/rays.js';
import { type Face, NANOMETRES, type Solid } from '../solid.js';

const MAX_TRIANGLES = 4_000_000;

/** Gathers polygons by face, and makes the solid that they enclose. */
export class Builder {
  private readonly places: number[] = [];
  private readonly corners: number[] = [];
  private readonly faceOf: number[] = [];
  readonly faces: Face[] = [];
  private readonly numbers = new Map<string, number>();
  private face = 0;
  private shellStart = 0;

  vertex(...place: Point): number {
    if (!place.every((value) => Math.abs(value) <= 10 * LARGEST_COORDINATE))
      throw new InputError('it would reach far over 10 m from the origin. Check its sizes.');
    return this.places.push(...place.map((value) => Math.round(value * NANOMETRES) + 0)) / 3 - 1;
  }

  /** The polygons that follow belong to the face of this name. */
  startFace(face: Face): void {
    if (!this.numbers.has(face.name)) this.numbers.set(face.name, this.faces.push(face) - 1);
    this.face = this.numbers.get(face.name) as number;
  }

  triangle(a: number, b: number, c: number): void {
    if (a === b || b === c || c === a) return;
    this.corners.push(a, b, c);
    if (this.faceOf.push(this.face) > MAX_TRIANGLES)
      throw new InputError(
        `it needs over ${MAX_TRIANGLES.toLocaleString('en')} triangles at this tolerance. Give a coarser one.`,
      );
  }

  quad(a: number, b: number, c: number, d: number): void {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }

  polygon(loop: readonly number[]): void {
    const corners = triangulatePolygon(this.places, loop);
    for (let at = 0; at < corners.length; at += 3)
      this.triangle(corners[at], corners[at + 1], corners[at + 2]);
  }

  /** Fills an anticlockwise polygon with clockwise holes. `vertices` stand for the points of `flat`, loop by loop. */
  cap(
    flat: readonly (readonly Vec[])[],
    vertices: readonly (readonly number[])[],
    flipped: boolean,
  ): void {
    const [points, ids] = [flat.flat(), vertices.flat()];
    const starts = flat.reduce((all, loop) => [...all, all[all.length - 1] + loop.length], [0]);
    const ears = earcut(points.flat(), starts.slice(1, -1));
    const triangles = Array.from({ length: ears.length / 3 }, (_, at) =>
      ears.slice(3 * at, 3 * at + 3),
    );
    const turn = triangles.reduce(
      (sum, [a, b, c]) =>
        sum + cross2d(subtract2d(points[b], points[a]), subtract2d(points[c], points[a])),
      0,
    );
    const filled = triangles.map((corners) =>
      (turn < 0 ? corners.toReversed() : corners).map((corner) => ids[corner]),
    );

    // earcut passes over points that are in line, which would leave the skin open there.
    const slits = rimsOf([
      ...vertices.flatMap(sidesOf),
      ...filled.flatMap((corners) => sidesOf(corners.toReversed())),
    ]);
    for (const [first, ...rest] of [...filled, ...slits]) {
      for (let at = 1; at < rest.length; at++)
        this.triangle(first, rest[flipped ? at : at - 1], rest[flipped ? at - 1 : at]);
    }
  }

  /** Turns what has been added since the last call, which must be closed, to face outwards. */
  closeShell(): void {
    const { corners, shellStart } = this;
    if (
      signedVolume({
        positions: Float64Array.from(this.places),
        triangles: Uint32Array.from(corners.slice(shellStart)),
      }) < 0
    ) {
      for (let at = shellStart; at < corners.length; at += 3)
        [corners[at], corners[at + 1]] = [corners[at + 1], corners[at]];
    }
    this.shellStart = corners.length;
  }

  /** The mesh as it stands, in millimetres. */
  get skin(): Mesh & { faceOf: Uint32Array } {
    return {
      positions: Float64Array.from(this.places, (value) => value / NANOMETRES),
      triangles: Uint32Array.from(this.corners),
      faceOf: Uint32Array.from(this.faceOf),
    };
  }

  /** What has turned inside out is left out. */
  finish(): Solid {
    this.closeShell();
    return this.enclosed((windings) => (windings.get(0) ?? 0) > 0);
  }

  /** Either way round, an outline encloses the same solid. */
  eitherWayRound(): Solid {
    return this.enclosed((windings) => (windings.get(0) ?? 0) !== 0);
  }

  /** Gives each face another surface, by its number. */
  resurface(surfaceOf: (face: number) => Face['surface']): void {
    this.faces.forEach(
      (face, number) => (this.faces[number] = { ...face, surface: surfaceOf(number) }),
    );
  }

  private enclosed(isInside: (windings: Windings) => boolean): Solid {
    const boundary = {
      positions: Float64Array.from(this.places),
      triangles: Uint32Array.from(this.corners),
      faceOf: Uint32Array.from(this.faceOf),
    };
    return withFaces(enclosedBy(boundary, isInside), this.faces);
  }
}
