import { Box3, Vector3 } from 'three';

import { boundsOfCurves } from '../../kernel/planar/curve.js';
import { placeIn } from '../../kernel/solid/frame.js';
import { useModel } from '../project/model.js';
import { VIEWS } from '../viewport/camera-rig.js';
import { box3 } from '../viewport/shapes.js';
import { useView } from '../viewport/view.js';
import { useSketcher } from './sketcher.js';
import { curvesIn } from './snapping.js';

/** An empty sketch of an empty model shows this far round its origin, in millimetres. */
const BLANK = 50;

/** Turns the view square on to the sketch, and shows all of it and of the model. */
export function lookAtSketch(): void {
  const { frame, sketch } = useSketcher();
  const { stage } = useView();
  if (!stage) return;
  const curves = curvesIn(sketch).map(({ curve }) => curve);
  const model = useModel();
  const box = new Box3();
  for (const name of model.view.results) {
    const shape = model.shapeOf(name);
    if (shape) box.union(box3(shape.bounds));
  }
  const isBlank = curves.length === 0 && box.isEmpty();
  const corners = isBlank
    ? ([
        [-BLANK, -BLANK],
        [BLANK, BLANK],
      ] as const)
    : curves.length > 0
      ? boundsOfCurves(curves)
      : [];
  for (const corner of corners) box.expandByPoint(new Vector3(...placeIn(frame, corner)));
  const [, , upward] = frame.normal;
  const level = upward > 0 ? VIEWS.Top : VIEWS.Bottom;
  stage.rig.fit(box, Math.abs(upward) > 1 - 1e-9 ? level : new Vector3(...frame.normal), false);
}
