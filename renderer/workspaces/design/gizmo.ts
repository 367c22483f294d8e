import { MathUtils, Matrix4, Vector3 } from 'three';
import { computed, watch } from 'vue';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Expression } from '../../../kernel/expressions/expression.js';
import type { Feature } from '../../../kernel/model/model.js';
import { catalogue } from '../../connection/catalogue.js';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { nudged, shift } from '../../model/nudging.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';
import { useArrows } from '../../viewport/arrows.js';
import { useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { addFeature, centreOf } from './adding.js';

const TURN_STEP = MathUtils.degToRad(5);
const EDGE_ON = 0.2;

/** What the controls know of a drag, and their types leave out. All are from the handle. */
type Drag = Readonly<Record<'eye' | 'pointStart' | 'pointEnd', Vector3>>;
type Turn = Extract<Feature, { type: 'rotate' }>;

/** It lies where its sketch or its edges do. A Move shifts the whole body. */
function isModelled(feature?: Feature): boolean {
  return feature !== undefined && catalogue.features[feature.type].group !== undefined;
}

/** Puts arrows on the chosen feature, or rings if it is a turn. A body with no place of its own gets a move. */
export function useGizmo(): void {
  const { stage, bodies, shown } = useStaging();
  const [document, model, selection, view] = [useDocument(), useModel(), useSelection(), useView()];
  const { controls, handle, snap } = useArrows(stage);
  const start = new Vector3();
  controls.setSize(1.15);
  controls.setRotationSnap(TURN_STEP);
  Object.assign(controls, { showE: false, showXYZE: false });

  const target = computed(() =>
    selection.pick ||
    view.measured ||
    selection.feature?.suppressed ||
    isModelled(selection.feature)
      ? undefined
      : selection.feature,
  );

  function valuesOf(given: readonly Expression[] = [0, 0, 0]): Vector3 {
    try {
      return new Vector3(...given.map(document.evaluate));
    } catch (error) {
      if (error instanceof InputError) return new Vector3();
      throw error;
    }
  }

  function attach(): void {
    const feature = target.value;
    const centre = feature && centreOf(feature.name);
    controls.camera = stage.rig.camera;
    if (!centre) return void controls.detach();
    start.copy(valuesOf(feature.type === 'rotate' ? feature.about : centre));
    handle.position.copy(start);
    handle.quaternion.identity();
    controls.attach(handle).setMode(feature.type === 'rotate' ? 'rotate' : 'translate');
    for (const prop of bodies.props) prop.place(new Matrix4());
    stage.redraw();
  }

  /** The controls turn by how far the pointer has gone. A ring that can be seen into follows it round instead. */
  function followRing(): void {
    const { eye, pointStart, pointEnd } = controls as unknown as Drag;
    const axis = new Vector3().setComponent('XYZ'.indexOf(controls.axis ?? 'Z'), 1);
    if (Math.abs(axis.dot(eye)) < EDGE_ON) return;
    const [from, to] = [pointStart, pointEnd].map((point) =>
      point.clone().addScaledVector(eye, -point.dot(axis) / eye.dot(axis)),
    );
    const angle = Math.atan2(from.clone().cross(to).dot(axis), from.dot(to));
    handle.quaternion.setFromAxisAngle(axis, TURN_STEP * Math.round(angle / TURN_STEP));
  }

  function preview(): void {
    if (controls.mode === 'rotate') followRing();
    snap(start);
    handle.updateMatrix();
    const matrix = handle.matrix
      .clone()
      .multiply(new Matrix4().makeTranslation(start.clone().negate()));
    bodies.props.find(({ name }) => name === target.value?.name)?.place(matrix);
    stage.onMove();
  }

  function move(feature: Feature): Promise<unknown> | undefined {
    const { name } = feature;
    const by = handle.position.clone().sub(start);
    if (by.length() < 1e-6) return undefined;
    const hasPlace =
      feature.type === 'move' ||
      catalogue.features[feature.type].fields.some(({ key }) => key === 'at');
    if (hasPlace)
      return document.edit(`moving ${name}`, ({ project }) =>
        shift(featureIn(project, name), by.toArray()),
      );
    const [dx, dy, dz] = by.toArray().map((length) => nudged(0, length));
    return addFeature(
      `moving ${name}`,
      { type: 'move', name: 'move', body: name, by: [dx, dy, dz] },
      name,
    );
  }

  /** A turn about the feature's own axis changes its angle. About another, it is a further turn. */
  function turn({ name, axis, about }: Turn): Promise<unknown> | undefined {
    const { w, x: i, y: j, z: k } = handle.quaternion;
    const ring = new Vector3(i, j, k)
      .normalize()
      .toArray()
      .map((part) => Math.abs(Math.round(part)));
    const angle = Math.round(MathUtils.radToDeg(2 * Math.atan2(i + j + k, w)));
    if (angle % 360 === 0) return undefined;
    const along = valuesOf(axis)
      .normalize()
      .dot(new Vector3(...ring));
    if (Math.abs(along) < 1 - 1e-9) {
      return addFeature(
        `turning ${name}`,
        {
          type: 'rotate',
          name: 'turn',
          body: name,
          axis: [ring[0], ring[1], ring[2]],
          angle,
          about,
        },
        name,
      );
    }
    return document.edit(`turning ${name}`, ({ project }) => {
      const feature = featureIn(project, name) as Turn;
      feature.angle = nudged(feature.angle, Math.sign(along) * angle);
    });
  }

  async function drop(): Promise<void> {
    const feature = target.value;
    try {
      if (feature) await (feature.type === 'rotate' ? turn(feature) : move(feature));
      await model.settled();
    } finally {
      if (!controls.dragging) attach();
    }
  }

  controls.addEventListener('objectChange', preview);
  controls.addEventListener('mouseUp', () => void drop());
  watch([() => target.value?.name, shown, () => view.orthographic], attach, {
    immediate: true,
    flush: 'post',
  });
}
