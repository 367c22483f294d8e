import { Object3D, Vector3 } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import { onScopeDispose } from 'vue';
import { usePreferences } from '../controls/preferences.js';
import { AXIS_COLOURS } from './shapes.js';
import { Stage } from './stage.js';
import { roundStep } from './steps.js';

export interface Arrows {
  readonly controls: TransformControls;
  /** What they move, once it is attached. */
  readonly handle: Object3D;
  /** Rounds its move from a place to a step that suits the zoom. */
  snap(start: Vector3): void;
}

/** Gives arrows or rings to drag, for as long as a component lives. */
export function useArrows(stage: Stage): Arrows {
  const controls = new TransformControls(stage.rig.camera, stage.canvas);
  const handle = new Object3D();
  const [x, y, z] = AXIS_COLOURS;
  controls.setColors(x, y, z, '#eeb03e');
  stage.scene.add(handle, controls.getHelper());
  controls.addEventListener('change', () => stage.redraw());
  controls.addEventListener(
    'axis-changed',
    ({ value }) => (stage.rig.controls.enabled = value === null),
  );
  onScopeDispose(() => {
    stage.scene.remove(handle, controls.getHelper());
    controls.detach().dispose();
    stage.rig.controls.enabled = true;
  });
  function snap(start: Vector3): void {
    const step = roundStep(stage.rig.millimetresPerPixel, usePreferences().unit);
    handle.position.sub(start).divideScalar(step).round().multiplyScalar(step).add(start);
  }
  return { controls, handle, snap };
}
