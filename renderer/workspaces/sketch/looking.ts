import { placeIn } from '../../../kernel/geometry/frame.js';
import { boundsOfCurves } from '../../../kernel/geometry/planar/curve.js';
import { useModel } from '../../model/model.js';
import { useView } from '../../viewport/view.js';
import { VIEWS } from '../../viewport/views.js';
import { useSketcher } from './sketcher.js';
import { curvesIn } from './snapping.js';

/** An empty sketch of an empty model shows this far round its origin, in millimetres. */
const EMPTY_REACH = 50;

/** Turns the view square on to the sketch, and shows all of it and of the model. */
export function lookAtSketch(): void {
  const { frame, sketch } = useSketcher();
  const { stage } = useView();
  if (!stage) return;
  const curves = curvesIn(sketch).map(({ curve }) => curve);
  const model = useModel();
  const bodies = model.view.results.flatMap((name) => model.shapeOf(name)?.bounds ?? []);
  const isEmpty = curves.length === 0 && bodies.length === 0;
  const corners = isEmpty
    ? ([
        [-EMPTY_REACH, -EMPTY_REACH],
        [EMPTY_REACH, EMPTY_REACH],
      ] as const)
    : curves.length > 0
      ? boundsOfCurves(curves)
      : [];
  const [x, y, z] = frame.normal;
  const level = z > 0 ? VIEWS.Top : VIEWS.Bottom;
  stage.jumpTo(
    [...bodies, ...corners.map((corner) => placeIn(frame, corner))],
    Math.abs(z) > 1 - 1e-9 ? level : { x, y, z },
  );
}
