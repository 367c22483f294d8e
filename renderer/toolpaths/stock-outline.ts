import { BoxGeometry, EdgesGeometry, Group, LineSegments, Mesh, Vector3, type Box3 } from 'three';
import { sizeOf, type Box, type Point } from '../../kernel/math/box.js';
import { dots } from '../viewport/dots.js';
import { COLOURS, lineMaterial, surfaceMaterial } from '../viewport/materials.js';
import { box3 } from '../viewport/shapes.js';
import { triad } from '../viewport/triad.js';

/** The blank as a glass box, with work zero on it. */
export class StockOutline extends Group {
  readonly bounds: Box3;

  constructor(stock: Box, zero: Point) {
    super();
    this.bounds = box3(stock);
    const size = sizeOf(stock);
    const block = new BoxGeometry(...size).translate(
      ...this.bounds.getCenter(new Vector3()).toArray(),
    );
    // Further back than any face of the part that lies on the stock's own.
    const glass = surfaceMaterial(COLOURS.stock, 0.08, {
      polygonOffsetFactor: 2,
      polygonOffsetUnits: 8,
    });
    this.add(
      new Mesh(block, glass),
      new LineSegments(new EdgesGeometry(block), lineMaterial(COLOURS.stock)),
      triad(zero, Math.hypot(...size) / 9),
      dots(Float32Array.from(zero), COLOURS['body-edge']),
    );
  }
}
