import { Group, LineSegments, Vector2, Vector3 } from 'three';
import { computed, shallowRef, watch } from 'vue';
import { length3 } from '../../../kernel/geometry/scalar.js';
import { minBy } from '../../../kernel/geometry/search.js';
import { type Point, subtract } from '../../../kernel/geometry/vector.js';
import { useNotices } from '../../controls/notices.js';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { shiftHandle } from '../../model/nudging.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';
import { useArrows } from '../../viewport/arrows.js';
import { dots } from '../../viewport/dots.js';
import { COLOURS, lineMaterial } from '../../viewport/materials.js';
import { geometryOf } from '../../viewport/shapes.js';
import { useProp, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';

const NEAR_PIXELS = 10;

/** Shows the chosen feature's points, and lets one be dragged. It gives the point under a pixel. */
export function useHandles(): (pixel: Vector2) => number | undefined {
  const { stage } = useStaging();
  const [model, selection, view] = [useModel(), useSelection(), useView()];
  const { controls, handle, snap } = useArrows(stage);
  controls.setSize(0.8);
  const net = computed(() => selection.feature && model.figureOf(selection.feature.name)?.handles);
  const start = computed(() => net.value?.points[selection.handle ?? -1]);
  /** Where the point is while it is being dragged. */
  const dragged = shallowRef<Point>();

  useProp(
    () => [net.value, dragged.value] as const,
    ([own, place]) =>
      own &&
      netProp(
        own.points.map((point, at) => (place && at === selection.handle ? place : point)),
        own.columns,
      ),
  );

  function attach(): void {
    dragged.value = undefined;
    controls.camera = stage.rig.camera;
    if (start.value) controls.attach(handle).object.position.set(...start.value);
    else controls.detach();
    stage.redraw();
  }

  async function drop(): Promise<void> {
    const [{ feature, handle: index }, columns] = [selection, net.value?.columns];
    const by = dragged.value && start.value && subtract(dragged.value, start.value);
    if (!feature || index === undefined || !columns || !by || length3(...by) < 1e-6) return;
    await useDocument().edit('moving a control point', ({ project }) =>
      shiftHandle(featureIn(project, feature.name), index, columns, by),
    );
  }

  controls.addEventListener('objectChange', () => {
    snap(new Vector3(...(start.value ?? [])));
    dragged.value = handle.position.toArray();
  });
  controls.addEventListener('mouseUp', () => void drop().catch(useNotices().report));
  watch([start, () => view.orthographic], attach, { immediate: true, flush: 'post' });

  return (pixel) => {
    const away = (net.value?.points ?? []).map((point) =>
      stage.rig.pixelOf(new Vector3(...point)).distanceTo(pixel),
    );
    return minBy(away.keys(), (at) => (away[at] <= NEAR_PIXELS ? away[at] : Infinity));
  };
}

function netProp(points: Point[], columns: number): Group {
  const ends = points.flatMap((point, at) => [
    ...(at % columns > 0 ? [...point, ...points[at - 1]] : []),
    ...(columns > 1 && at >= columns ? [...point, ...points[at - columns]] : []),
  ]);
  const lines = new LineSegments(
    geometryOf(Float32Array.from(ends)),
    lineMaterial(COLOURS.accent, 0.5, { depthTest: false }),
  );
  return new Group().add(
    lines,
    dots(Float32Array.from(points.flat()), COLOURS.accent, points.length > 200 ? 6 : 10),
  );
}
