import { bytesOfColour, DRAFT_COLOURS, UNDERCUT_COLOUR } from '../display/face-colours.js';
import { writePly } from '../formats/meshes/ply.js';
import { cornersIn, triangleCount } from '../geometry/mesh/mesh.js';
import { DEGREE, range } from '../geometry/scalar.js';
import { along, cross, dot, subtract, unit } from '../geometry/vector.js';
import { meshOf } from '../solid/solid.js';
import type { Mould } from './halves.js';

/** In millimetres: undercuts are drawn this far over the part, so that a viewer shows them. */
const LIFT = 0.02;

/** The part as a PLY file, in the colours of the workstation's draft map. */
export function draftMap({ part, hidden, pull }: Mould, draft: number): Uint8Array {
  const [places, colours]: number[][] = [[], []];
  const minimum = Math.sin(draft * DEGREE);
  for (const mesh of [meshOf(part), hidden])
    for (const triangle of range(triangleCount(mesh))) {
      const [a, b, c] = cornersIn(mesh, triangle);
      const normal = unit(cross(subtract(b, a), subtract(c, a)));
      const lean = dot(normal, pull);
      const isHidden = mesh === hidden;
      const colour = isHidden
        ? UNDERCUT_COLOUR
        : DRAFT_COLOURS[lean >= minimum ? 0 : lean > -minimum ? 1 : 2];
      for (const corner of isHidden ? [c, b, a] : [a, b, c]) {
        places.push(...along(corner, normal, isHidden ? -LIFT : 0));
        colours.push(...bytesOfColour(colour));
      }
    }
  const triangles = Uint32Array.from(range(places.length / 3));
  return writePly({ positions: Float64Array.from(places), triangles }, Uint8Array.from(colours));
}
