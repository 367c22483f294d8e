import { Color, DoubleSide, Group, Mesh, Vector3 } from 'three';
import { UNDERCUT_COLOUR } from '../../../../kernel/display/face-colours.js';
import type { MouldView } from '../../../../main/api/views.js';
import { COLOURS, surfaceMaterial } from '../../../viewport/materials.js';
import { boldLines, geometryOf } from '../../../viewport/shapes.js';

/** The parting line and the undercuts, shrunk back onto the body and seen through it. */
export function mouldProp({ partingLine, hidden, growth, centre }: MouldView): Group {
  const geometry = geometryOf(hidden);
  geometry.computeVertexNormals();
  const options = { side: DoubleSide, depthTest: false };
  const undercuts = new Mesh(geometry, surfaceMaterial(new Color(UNDERCUT_COLOUR), 0.6, options));
  undercuts.renderOrder = 1;
  const group = new Group().add(undercuts, boldLines(partingLine, COLOURS.rapid));
  group.scale.setScalar(1 / growth);
  group.position.copy(new Vector3(...centre).multiplyScalar(1 - 1 / growth));
  return group;
}
