import {
  type Axis,
  BASE_PLANES,
  type Frame,
  frameThrough,
  heightIn,
  seenIn,
} from '../../geometry/frame.js';
import { boundsOfCurves, isCircle, pointOn, type Segment } from '../../geometry/planar/curve.js';
import { clamp, DEGREE, length3 } from '../../geometry/scalar.js';
import { along, cross, type Point, times } from '../../geometry/vector.js';
import { areaOf, subtract2d, type Vec } from '../../geometry/vector2.js';
import { Drafting } from '../../sketch/drafting.js';
import { rotation } from '../../solid/shapes/placement.js';
import type { Feature } from '../model.js';

/** Writes the features of a model, each under a name of its own, and each working on the body so far. */
export class Script {
  readonly features: Feature[] = [];
  body?: string;
  private readonly planes = new Map<string, string>();

  constructor(private readonly taken: readonly string[]) {}

  add(stem: string, feature: { type: Feature['type'] } & Record<string, unknown>): string {
    const isFree = (name: string): boolean =>
      !this.taken.includes(name) && !this.features.some((one) => one.name === name);
    let name = stem;
    for (let number = 2; !isFree(name); number++) name = `${stem} ${number}`;
    this.features.push({ name, ...feature } as Feature);
    return name;
  }

  /** Adds a feature that makes the body, adds to it or cuts it. */
  shape(stem: string, operation: 'add' | 'cut', feature: Parameters<Script['add']>[1]): void {
    this.body = this.add(
      stem,
      this.body === undefined
        ? { ...feature, operation: 'new' }
        : { ...feature, operation, body: this.body },
    );
  }

  /** A sketch on the plane through a point. `draw` is given its frame, whose normal may point either way. */
  sketch(
    stem: string,
    point: Point,
    normal: Point,
    draw: (drafting: Drafting, frame: Frame) => void,
  ): string {
    const { name, frame } = this.planeThrough(point, normal);
    const drafting = new Drafting({ entities: [], constraints: [] });
    draw(drafting, frame);
    return this.add(stem, { type: 'sketch', plane: name, ...drafting.sketch });
  }

  private planeThrough(point: Point, normal: Point): { name: string; frame: Frame } {
    let [name, frame] =
      Object.entries(BASE_PLANES).find(
        ([, base]) => length3(...cross(base.normal, normal)) < 1e-12,
      ) ?? [];
    if (!name || !frame) {
      const [tilt, turn] = [
        Math.asin(clamp(-normal[1], -1, 1)) / DEGREE,
        Math.atan2(normal[0], normal[2]) / DEGREE,
      ];
      const turned = (axis: Point): Point =>
        rotation([0, 1, 0], turn)(rotation([1, 0, 0], tilt)(axis));
      frame = {
        origin: [0, 0, 0],
        x: turned([1, 0, 0]),
        y: turned([0, 1, 0]),
        normal: turned([0, 0, 1]),
      };
      name = this.plane('datum', { plane: 'XY', tilt, turn });
    }
    const offset = tidy(heightIn(frame, point));
    return {
      name: offset === 0 ? name : this.plane('level', { plane: name, offset }),
      frame: { ...frame, origin: times(frame.normal, offset) },
    };
  }

  private plane(stem: string, settings: object): string {
    const key = JSON.stringify(settings);
    if (!this.planes.has(key)) this.planes.set(key, this.add(stem, { type: 'plane', ...settings }));
    return this.planes.get(key) as string;
  }
}

/** Rounds to the grid that solids are on. */
export function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

/** A closed outline, with what is level, plumb or round held so. It gives the ids of its shapes. */
export function drawOutline(
  drafting: Drafting,
  outline: readonly Segment[],
  place: (point: Vec) => Vec,
): number[] {
  const pointFor = (point: Vec): number =>
    drafting.addPoint([tidy(place(point)[0]), tidy(place(point)[1])]);
  const [first] = outline;
  if (isCircle(first)) {
    const id = drafting.addShape('circle', [pointFor(first.centre)], {
      radius: tidy(first.radius),
    });
    drafting.constrain('diameter', [id], 2 * tidy(first.radius));
    return [id];
  }
  const corners = outline.map((segment) => pointFor(pointOn(segment, 0)));
  const isMirrored = areaOf([place([0, 0]), place([1, 0]), place([0, 1])]) < 0;
  return outline.map((segment, at) => {
    const ends = [corners[at], corners[(at + 1) % corners.length]];
    if (segment.kind === 'arc')
      return drafting.addShape('arc', [
        pointFor(segment.centre),
        ...(segment.sweep > 0 !== isMirrored ? ends : ends.reverse()),
      ]);
    const id = drafting.addShape('line', ends);
    const [across, up] = subtract2d(drafting.at(ends[1]), drafting.at(ends[0]));
    if (across === 0 || up === 0) drafting.constrain(up === 0 ? 'horizontal' : 'vertical', [id]);
    return id;
  });
}

/** Turns an outline of radius against height about an axis, in a plane that is as plain as can be. */
export function revolveInto(
  script: Script,
  stem: string,
  operation: 'add' | 'cut',
  axis: Axis,
  outlines: readonly (readonly Segment[])[],
): void {
  const { x, y } = frameThrough(axis.point, axis.direction);
  let centreLine = 0;
  const sketch = script.sketch(`${stem} profile`, axis.point, y, (drafting, frame) => {
    const place = ([radius, up]: Vec): Vec =>
      seenIn(frame, along(along(axis.point, x, radius), axis.direction, up));
    for (const outline of outlines) drawOutline(drafting, outline, place);
    const [[, low], [, high]] = boundsOfCurves(outlines.flat());
    const ends = [low, high].map((up) =>
      drafting.addPoint([tidy(place([0, up])[0]), tidy(place([0, up])[1])]),
    );
    centreLine = drafting.addShape('line', ends, { construction: true });
  });
  script.shape(stem, operation, { type: 'revolve', sketch, axis: String(centreLine) });
}
