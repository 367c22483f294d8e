// An operation names its sketch, faces and edges. They are found by those names alone, or not at all.

import { pathsOf } from '../../kernel/drafting/outlines.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { placeIn } from '../../kernel/geometry/frame.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { withControlsMoved } from '../../kernel/geometry/nurbs/controls.js';
import { isCircle, mapped } from '../../kernel/geometry/planar/curve.js';
import { pointsIn } from '../../kernel/geometry/point-set.js';
import { range } from '../../kernel/geometry/scalar.js';
import { pointAt } from '../../kernel/geometry/vector.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { meshOf, type Face, type Solid } from '../../kernel/solid/solid.js';
import { splineOver } from '../../kernel/solid/surfacing/swept.js';
import { faceNamed, facingOf, Topology } from '../../kernel/solid/topology/topology.js';
import { drawnOf } from '../job/drawing-job.js';
import type { Drawn, Flow, Selection } from '../operations/operation.js';
import { type Side, turned, turnedPoints } from '../setup/placement.js';
import { isClosed } from '../toolpath/pass.js';
import type { SavedOperation } from './project.js';

/** Gives an operation's selection in the coordinates of the turned model. */
export function selectionOf(
  { strategy, sketch, faces: picked = [], edges = [], boundary, avoid = [] }: SavedOperation,
  rebuilt: Rebuilt,
  solid: Solid,
  up: Side,
  chordTolerance: number,
): Selection {
  const isFlowing = strategy === 'flowline';
  const hasSpline = ({ surface }: Face): boolean =>
    surface.type === 'freeform' && surface.spline !== undefined;
  const faces =
    isFlowing && picked.length === 0
      ? solid.faces.filter(hasSpline).map(({ name }) => name)
      : picked;
  if (sketch !== undefined && faces.length + edges.length > 0)
    throw new InputError('it has both a sketch and faces or edges. Keep one or the other.');
  const topology = edges.length > 0 ? new Topology(solid) : undefined;
  const outlines =
    boundary === undefined
      ? undefined
      : drawnFrom(rebuilt, boundary, up, chordTolerance).paths.filter(isClosed);
  if (outlines?.length === 0)
    throw new InputError(`its boundary ${quote(boundary ?? '')} has no closed outline. Close it.`);
  return {
    drawn: sketch === undefined ? undefined : drawnFrom(rebuilt, sketch, up, chordTolerance),
    faces: facesOf(solid, faces, up),
    edges:
      topology &&
      edges
        .flatMap((name) => topology.edgesNamed(name))
        .map(({ vertices }) =>
          turnedPoints(Float64Array.from(vertices.flatMap((vertex) => topology.place(vertex))), up),
        ),
    boundary: outlines,
    avoided: facesOf(solid, avoid, up),
    flows: isFlowing ? faces.map((name) => flowOf(solid, name, up)) : undefined,
  };
}

function flowOf(solid: Solid, name: string, up: Side): Flow {
  const face = faceNamed(solid, name);
  const { surface } = solid.faces[face];
  const triangles = range(solid.faceOf.length).filter(
    (triangle) => solid.faceOf[triangle] === face,
  );
  const own =
    surface.type === 'freeform'
      ? surface
      : {
          spline: splineOver(surface, pointsIn((facesOf(solid, [name], '+z') as Mesh).positions)),
          offset: 0,
        };
  if (!own.spline)
    throw new InputError(
      `the face ${quote(name)} has no parameter lines. Finish it with a scallop or parallel operation.`,
    );
  const faces = solid.faces.with(face, { name, surface: { ...own, type: 'freeform' } });
  return {
    surface: withControlsMoved(own.spline, (point) =>
      pointAt(turnedPoints(Float64Array.from(point), up), 0),
    ),
    offset: own.offset ?? 0,
    facing: facingOf({ ...solid, faces }, face, triangles),
  };
}

function facesOf(solid: Solid, names: readonly string[], up: Side): Mesh | undefined {
  if (names.length === 0) return undefined;
  const wanted = new Set(names.map((name) => faceNamed(solid, name)));
  const { positions, triangles } = meshOf(solid);
  const corners = [...triangles.filter((_, at) => wanted.has(solid.faceOf[Math.floor(at / 3)]))];
  return turned(
    {
      positions: Float64Array.from(corners.flatMap((vertex) => pointAt(positions, vertex))),
      triangles: Uint32Array.from(corners.keys()),
    },
    up,
  );
}

function drawnFrom({ sketches }: Rebuilt, name: string, up: Side, chordTolerance: number): Drawn {
  const { frame, sheet } = sketches.get(name) ?? {};
  if (!frame || !sheet) throw new InputError(`the sketch ${quote(name)} is gone. Choose another.`);
  if (Math.abs(turnedPoints(Float64Array.from(frame.normal), up)[2]) < 1 - 1e-9)
    throw new InputError(
      `the sketch ${quote(name)} is not level in this setup. Turn the part, or choose another.`,
    );
  const placed = (points: ArrayLike<number>): Float64Array =>
    turnedPoints(
      Float64Array.from(
        range(points.length / 3).flatMap((at) =>
          placeIn(frame, [points[3 * at], points[3 * at + 1]]),
        ),
      ),
      up,
    );
  const { paths, curves, marks } = drawnOf(
    pathsOf(sheet.curves.map(({ curve }) => curve)),
    chordTolerance,
  );
  const circles = new Set(sheet.curves.filter(({ curve }) => isCircle(curve)).map(({ id }) => id));
  const lone = sheet.marks
    .filter(({ id }) => !circles.has(id))
    .map(({ at }) => ({ at: [...at, 0] }));
  if (paths.length + lone.length === 0)
    throw new InputError(`the sketch ${quote(name)} is empty. Draw in it first.`);
  return {
    paths: paths.map(placed),
    curves: curves?.map((curve) =>
      mapped(
        curve,
        (point) => {
          const [x, y] = placed([...point, 0]);
          return [x, y];
        },
        chordTolerance,
      ),
    ),
    marks: [...marks, ...lone].map((mark) => ({ ...mark, at: pointAt(placed(mark.at), 0) })),
  };
}
