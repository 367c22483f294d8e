import { Box3, Color, Group, LatheGeometry, Mesh, Vector2 } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Tool } from '../../cam/tooling/tool.js';
import { surfaceMaterial } from '../viewport/materials.js';
import { PART_COLOURS, partsOf } from './tools.js';

const SIDES = 48;

/** A tool with its shank and holder, standing on its tip. The holder is seen through, so that it hides no cut. */
export class ToolProp extends Group {
  readonly isAside = true;
  private readonly own: Box3;

  constructor(tool: Tool) {
    super();
    for (const { name, outline } of partsOf(tool)) {
      const turned = new LatheGeometry(
        outline.map(([out, up]) => new Vector2(out, up)),
        SIDES,
      ).rotateX(Math.PI / 2);
      this.add(
        new Mesh(
          toCreasedNormals(turned, 0.6),
          surfaceMaterial(new Color(PART_COLOURS[name]), name === 'holder' ? 0.6 : 1),
        ),
      );
    }
    this.own = new Box3().setFromObject(this);
  }

  get bounds(): Box3 {
    return this.own.clone().translate(this.position);
  }
}
