import {
  type Box3,
  BoxGeometry,
  CylinderGeometry,
  EdgesGeometry,
  Group,
  LineSegments,
  Mesh,
  Vector3,
} from 'three';
import { sizeOf, type Box } from '../../kernel/geometry/box.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { dots } from '../viewport/dots.js';
import { COLOURS, lineMaterial, surfaceMaterial } from '../viewport/materials.js';
import { box3 } from '../viewport/shapes.js';
import { triad } from '../viewport/triad.js';

/** Shows the stock in glass, with work zero on it. */
export class StockOutline extends Group {
  readonly bounds: Box3;

  constructor(stock: Box, zero: Point, isRound = false) {
    super();
    this.bounds = box3(stock);
    const size = sizeOf(stock);
    const block = (
      isRound ? new CylinderGeometry(0.5, 0.5, 1, 72).rotateX(Math.PI / 2) : new BoxGeometry()
    )
      .scale(...size)
      .translate(...this.bounds.getCenter(new Vector3()).toArray());
    // The glass lies further back than any face of the part that lies on the stock's own.
    const glass = surfaceMaterial(COLOURS.stock, 0.08, {
      polygonOffsetFactor: 2,
      polygonOffsetUnits: 8,
    });
    this.add(
      new Mesh(block, glass),
      new LineSegments(new EdgesGeometry(block, 30), lineMaterial(COLOURS.stock)),
      triad(zero, Math.hypot(...size) / 9),
      dots(Float32Array.from(zero), COLOURS['body-edge']),
    );
  }
}
