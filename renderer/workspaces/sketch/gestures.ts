import { Vector2 } from 'three';
import { onScopeDispose, type Ref, shallowRef } from 'vue';

import { boundsOfCurves } from '../../../kernel/geometry/planar/curve.js';
import { extentOf, distance2d, type Vec } from '../../../kernel/geometry/vector2.js';
import { useNotices } from '../../controls/notices.js';
import { usePreferences } from '../../controls/preferences.js';
import { meeting } from '../../model/sketch-prop.js';
import { roundStep } from '../../viewport/steps.js';
import { useClick, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import type { Mark } from './annotations.js';
import { Dragging } from './dragging.js';
import { chainFrom, dimensionClick, mirrorAt, project, trimAt } from './operations.js';
import { usePencil } from './pencil.js';
import { useSketcher } from './sketcher.js';
import { curvesIn, type Drawn, entityNear, type Pointer, pointsIn } from './snapping.js';

const REACH_PIXELS = 8;

export interface Gestures {
  readonly hovered: Ref<number | undefined>;
  /** Two corners of the box that is being dragged out. */
  readonly box: Ref<readonly [Vec, Vec] | undefined>;
}

/** The left button draws, chooses and drags, so in a sketch it does not orbit. */
export function useGestures(curves: Ref<readonly Drawn[]>, marks: () => readonly Mark[]): Gestures {
  const { stage } = useStaging();
  const [sketcher, pencil, view, { report }] = [
    useSketcher(),
    usePencil(),
    useView(),
    useNotices(),
  ];
  const hovered = shallowRef<number>();
  const box = shallowRef<readonly [Vec, Vec]>();
  const listening = new AbortController();
  let press: { at: Vec; id?: number } | undefined;
  let dragging: Dragging | undefined;

  function follow({ offsetX, offsetY }: MouseEvent): Pointer {
    const at = meeting(stage.rig.rayThrough(new Vector2(offsetX, offsetY)), sketcher.frame)?.at;
    const pixel = stage.rig.millimetresPerPixel;
    if (at)
      pencil.pointer = {
        at,
        reach: REACH_PIXELS * pixel,
        step: roundStep(pixel, usePreferences().unit),
      };
    return pencil.pointer;
  }

  const under = (pointer: Pointer): number | undefined =>
    entityNear(sketcher.sketch, curves.value, pointer);

  function onDown(event: PointerEvent): void {
    const pointer = follow(event);
    press =
      event.button === 0 && sketcher.mode === 'select'
        ? { at: pointer.at, id: under(pointer) }
        : undefined;
  }

  function onMove(event: PointerEvent): void {
    const pointer = follow(event);
    if (!press) return void (hovered.value = pencil.tool ? undefined : under(pointer));
    if (!dragging && distance2d(pointer.at, press.at) < pointer.reach / 2) return;
    const { id, at } = press;
    if (id === undefined || id <= 0) return void (box.value = [at, pointer.at]);
    dragging ??= new Dragging(sketcher.chosen.includes(id) ? sketcher.chosen : [id], at);
    dragging.moveTo(pointer.at).catch(report);
  }

  function onUp(): void {
    dragging?.drop().catch(report);
    if (box.value) sketcher.choose(within(box.value));
    press = dragging = box.value = undefined;
  }

  function within(corners: readonly Vec[]): number[] {
    const [low, high] = extentOf(corners);
    const isIn = ([x, y]: Vec): boolean =>
      x >= low[0] && x <= high[0] && y >= low[1] && y <= high[1];
    const shapes = curvesIn(sketcher.sketch).filter(({ curve }) =>
      boundsOfCurves([curve]).every(isIn),
    );
    const owned = new Set(shapes.flatMap(({ id }) => sketcher.entities.shape(id).points));
    return [
      ...shapes,
      ...pointsIn(sketcher.sketch).filter(({ id, at }) => id > 0 && !owned.has(id) && isIn(at)),
    ].map(({ id }) => id);
  }

  function onDoubleClick(event: MouseEvent): unknown {
    const id = under(follow(event));
    return (
      id !== undefined &&
      sketcher.mode === 'select' &&
      sketcher.inOrder(() => sketcher.choose(chainFrom(id)))
    );
  }

  /** Clicks add up, as most constraints are between two things. One on nothing starts afresh. */
  function toggle(pointer: Pointer): void {
    const [{ chosen }, id] = [sketcher, under(pointer)];
    if (id === undefined)
      sketcher.choose(
        [],
        marks().find(({ at }) => distance2d(at, pointer.at) <= pointer.reach)?.index,
      );
    else
      sketcher.choose(
        chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id],
      );
  }

  useClick((_pixel, event) => {
    const [pointer, { pointed }] = [follow(event), view];
    const answers = {
      select: () => toggle(pointer),
      dimension: () => dimensionClick(under(pointer)),
      trim: () => trimAt(pointer),
      mirror: () => mirrorAt(pointer),
      project: () => project(pointed),
    };
    // The tool is not known until the commands before this click have had their turn.
    pencil.place().catch(report);
    sketcher.inOrder(() => answers[sketcher.mode as keyof typeof answers]?.()).catch(report);
  });

  const options = { signal: listening.signal };
  stage.canvas.addEventListener('pointerdown', onDown, options);
  stage.canvas.addEventListener('pointermove', onMove, options);
  stage.canvas.addEventListener('pointerup', onUp, options);
  stage.canvas.addEventListener('pointercancel', onUp, options);
  stage.canvas.addEventListener('dblclick', onDoubleClick, options);
  const { mouseButtons } = stage.rig.controls;
  const orbiting = mouseButtons.LEFT;
  mouseButtons.LEFT = null;
  onScopeDispose(() => {
    listening.abort();
    mouseButtons.LEFT = orbiting;
  });

  return { hovered, box };
}
