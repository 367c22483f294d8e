import { Box3, BufferAttribute, Color, Group, Matrix4, Mesh, SphereGeometry, Vector3 } from 'three';
import { rampAt } from '../../../kernel/display/face-colours.js';
import type { Frame } from '../../../kernel/geometry/frame.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import type { HeatSkin } from '../../../kernel/thermal/pictures.js';
import { COLOURS, surfaceMaterial } from '../../viewport/materials.js';
import { qualityMaterial } from '../../viewport/quality.js';
import { geometryOf } from '../../viewport/shapes.js';

const THROUGH = { depthTest: false };

export function matrixOf({ origin, x, y, normal }: Frame): Matrix4 {
  const [across, along, up] = [x, y, normal].map((axis) => new Vector3(...axis));
  return new Matrix4().makeBasis(across, along, up).setPosition(...origin);
}

function meshOf(corners: Float32Array): Mesh {
  const geometry = geometryOf(corners);
  geometry.computeVertexNormals();
  return new Mesh(geometry);
}

/** Each in its place, seen through whatever is round it. */
export function clashesProp(clashes: readonly Float32Array[]): Group {
  const group = new Group();
  for (const corners of clashes) {
    const material = surfaceMaterial(new Color('#e5281e'), 0.85, THROUGH);
    group.add(Object.assign(meshOf(corners), { material, renderOrder: 1 }));
  }
  return group;
}

export function centreProp(centre: Point, radius: number): Mesh {
  const ball = new Mesh(new SphereGeometry(radius), surfaceMaterial(COLOURS.rapid, 0.95, THROUGH));
  ball.position.set(...centre);
  ball.renderOrder = 2;
  return ball;
}

/** The parts' skins, in the colours of their nodes. */
export class HeatProp extends Group {
  readonly bounds = new Box3();

  constructor(private readonly parts: readonly { skin: HeatSkin; matrix: Matrix4 }[]) {
    super();
    const material = qualityMaterial({ map: 'faces', pull: 2, minimumDraft: 1 });
    for (const { skin, matrix } of parts) {
      const mesh = Object.assign(meshOf(skin.corners), { material });
      mesh.geometry.setAttribute(
        'paint',
        new BufferAttribute(new Uint8Array(skin.corners.length), 3, true),
      );
      mesh.applyMatrix4(matrix);
      this.add(mesh);
      this.bounds.union(new Box3().setFromArray(skin.corners).applyMatrix4(matrix));
    }
  }

  paint(temperatures: Float64Array, [low, high]: readonly number[]): void {
    const colours = Array.from(temperatures, (one) => rampAt((one - low) / (high - low || 1)));
    this.parts.forEach(({ skin }, at) => {
      const paint = (this.children[at] as Mesh).geometry.getAttribute('paint') as BufferAttribute;
      for (let corner = 0; corner < paint.count; corner++)
        paint.array.set(colours[skin.nodes[Math.floor(corner / 3)]], 3 * corner);
      paint.needsUpdate = true;
    });
  }
}
