import { MathUtils, Matrix4, Vector3 } from 'three';
import { computed, watch } from 'vue';
import { anglesOf, turnedBack, withAxesTurned } from '../../../kernel/assembly/poses.js';
import { useNotices } from '../../controls/notices.js';
import { nudged } from '../../model/nudging.js';
import { useArrows } from '../../viewport/arrows.js';
import { useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { useAssembly } from './assembly.js';
import { useHeat } from './heat.js';
import { useMating } from './mating.js';
import { isUnder, memberAt } from './members.js';

const TURN_STEP = MathUtils.degToRad(5);

/** Puts arrows or rings at the origin of the member that is chosen. */
export function useMemberGizmo(): void {
  const { stage, bodies, shown } = useStaging();
  const [assembly, mating, heat, view] = [useAssembly(), useMating(), useHeat(), useView()];
  const { controls, handle, snap } = useArrows(stage);
  const start = new Vector3();
  controls.setRotationSnap(TURN_STEP);
  Object.assign(controls, { showE: false, showXYZE: false });
  const target = computed(() =>
    assembly.chosen.length !== 1 ||
    mating.kind ||
    view.measured ||
    heat.result ||
    assembly.exploded > 0
      ? undefined
      : assembly.placements.get(assembly.chosen[0]),
  );

  function carry(motion: Matrix4): void {
    const matrices = new Map(shown.value.map(({ name, matrix }) => [name, matrix]));
    for (const prop of bodies.props) {
      const matrix = matrices.get(prop.name);
      if (matrix && target.value && isUnder(prop.name, target.value.path))
        prop.place(motion.clone().multiply(matrix));
    }
  }

  function attach(): void {
    controls.camera = stage.rig.camera;
    if (!target.value) return void controls.detach();
    handle.position.copy(start.set(...target.value.pose.origin));
    handle.quaternion.identity();
    controls.attach(handle).setMode(assembly.turns ? 'rotate' : 'translate');
    carry(new Matrix4());
    stage.redraw();
  }

  function preview(): void {
    snap(start);
    handle.updateMatrix();
    carry(handle.matrix.clone().multiply(new Matrix4().makeTranslation(start.clone().negate())));
    stage.onMove();
  }

  async function drop(): Promise<void> {
    if (!target.value) return;
    const { path, pose, outerPose } = target.value;
    const by = turnedBack(outerPose, handle.position.clone().sub(start).toArray());
    const turned = withAxesTurned(pose, (axis) =>
      turnedBack(outerPose, new Vector3(...axis).applyQuaternion(handle.quaternion).toArray()),
    );
    await assembly.edit(`${assembly.turns ? 'turning' : 'moving'} ${path}`, (saved) => {
      const member = memberAt(saved, path);
      const [x, y, z] = assembly.turns
        ? anglesOf(turned).map((angle) => nudged(0, angle))
        : (member.at ?? [0, 0, 0]).map((value, axis) => nudged(value, by[axis]));
      member[assembly.turns ? 'turn' : 'at'] = [x, y, z];
    });
    await assembly.settled();
    if (!controls.dragging) attach();
  }

  controls.addEventListener('objectChange', preview);
  controls.addEventListener('mouseUp', () => void drop().catch(useNotices().report));
  watch([target, () => assembly.turns, () => view.orthographic], attach, {
    immediate: true,
    flush: 'post',
  });
}
