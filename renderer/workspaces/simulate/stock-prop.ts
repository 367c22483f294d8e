import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  FrontSide,
  Group,
  Mesh,
  Vector3,
  type Box3,
} from 'three';
import type { StockPatch } from '../../../cam/simulate/stock-patches.js';
import type { Box } from '../../../kernel/geometry/box.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import { stockMaterial } from '../../viewport/materials.js';
import { box3, geometryOf } from '../../viewport/shapes.js';
import { COARSE, FINE } from '../../viewport/stage.js';

/** The stock as it is being cut, patch by patch. */
export class StockProp extends Group {
  readonly bounds: Box3;
  private readonly top = stockMaterial();
  private readonly underside;
  private readonly patches = new Map<number, Mesh[]>();

  constructor(stock: Box, zero: Point) {
    super();
    this.position.set(...zero);
    this.bounds = box3(stock).translate(new Vector3(...zero));
    this.underside = stockMaterial(stock[0][2]);
    this.underside.side = BackSide;
  }

  get isEmpty(): boolean {
    return this.patches.size === 0;
  }

  set isGraded(value: boolean) {
    this.top.uniforms.graded.value = value;
  }

  /** The underside doubles the work, so it is drawn only when it could be seen. */
  showInside(isSectioned: boolean, isSeenFromBelow: boolean): void {
    this.underside.visible = isSectioned || isSeenFromBelow;
    const side = isSectioned ? DoubleSide : FrontSide;
    if (this.top.side === side) return;
    Object.assign(this.top, { side, needsUpdate: true });
    Object.assign(this.underside, { side: isSectioned ? DoubleSide : BackSide, needsUpdate: true });
  }

  replace(patches: readonly StockPatch[]): void {
    for (const { index, positions, looks, triangles, coarse } of patches) {
      for (const old of this.patches.get(index) ?? []) old.removeFromParent().geometry.dispose();
      const fine = geometryOf(positions, triangles).setAttribute(
        'look',
        new BufferAttribute(looks, 4),
      );
      const lighter = new BufferGeometry().setIndex(new BufferAttribute(coarse, 1));
      lighter.attributes = { ...fine.attributes };
      const meshes = [...this.meshesOf(fine, FINE), ...this.meshesOf(lighter, COARSE)];
      this.add(...meshes);
      this.patches.set(index, meshes);
    }
  }

  private meshesOf(geometry: BufferGeometry, layer: number): Mesh[] {
    return [this.top, this.underside].map((material) => {
      const mesh = new Mesh(geometry, material);
      mesh.layers.set(layer);
      mesh.frustumCulled = false;
      return mesh;
    });
  }
}
