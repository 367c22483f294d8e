import { Vector2 } from 'three';
import { computed, onScopeDispose, watch } from 'vue';
import { pickAt, type Pick } from './picking.js';
import type { Staging } from './use-stage.js';
import { useView } from './view.js';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

/** Highlights what is under the pointer and what is chosen, and hands on clicks. */
export function usePointing({ stage, bodies, shown }: Staging): void {
  const view = useView();
  const listening = new AbortController();
  let pressedAt: Vector2 | undefined;
  const pixelOf = ({ offsetX, offsetY }: PointerEvent): Vector2 => new Vector2(offsetX, offsetY);
  const on = (
    type: `pointer${'down' | 'up' | 'move' | 'leave'}`,
    listener: (event: PointerEvent) => void,
  ): void => stage.canvas.addEventListener(type, listener, { signal: listening.signal });

  function pointAt(event: PointerEvent): void {
    const { activeMode } = view;
    // The controls are off while the pointer is on a gizmo.
    const isFree = activeMode && stage.rig.controls.enabled;
    view.pointed = isFree ? pickAt(pixelOf(event), activeMode, bodies.props, stage.rig) : undefined;
  }

  on('pointerdown', (event) => (pressedAt = event.button === 0 ? pixelOf(event) : undefined));
  on('pointermove', (event) => event.buttons === 0 && pointAt(event));
  on('pointerleave', () => (view.pointed = undefined));
  on('pointerup', (event) => {
    const isClick =
      pressedAt &&
      pressedAt.distanceTo(pixelOf(event)) < CLICK_PIXELS &&
      stage.rig.controls.enabled;
    pressedAt = undefined;
    if (!isClick) return;
    pointAt(event);
    if (!view.measured) stage.onClick?.(pixelOf(event), event);
    else
      view.measured = view.pointed
        ? [...(view.measured.length === 1 ? view.measured : []), view.pointed]
        : [];
  });
  onScopeDispose(() => listening.abort());

  // A pick of a shape that has gone names faces that may no longer be there.
  watch(shown, () => {
    const isShown = (pick: Pick): boolean =>
      bodies.props.some(({ shape, matrix }) => shape === pick.shape && matrix.equals(pick.matrix));
    view.pointed = undefined;
    if (view.measured && !view.measured.every(isShown)) view.measured = [];
  });

  // Moving about within one face must not draw again.
  const pointedPart = computed(() => {
    const { body, face, edge, isCorner } = view.pointed ?? {};
    return JSON.stringify([body, face, edge, isCorner]);
  });
  watch([pointedPart, () => view.measured ?? view.chosen, shown], ([, chosen]) => {
    for (const prop of bodies.props) {
      const isOn = (pick?: Partial<Pick>): boolean =>
        pick?.body === prop.name && !pick.isCorner && (pick.shape ?? prop.shape) === prop.shape;
      prop.highlight(chosen.filter(isOn), isOn(view.pointed) ? view.pointed : undefined);
    }
    stage.redraw();
  });
}
