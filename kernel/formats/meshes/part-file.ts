import { withPlace } from '../../errors/input-error.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { weld } from '../../geometry/mesh/weld.js';
import { solidFrom } from '../../solid/repair/repair.js';
import type { Solid } from '../../solid/solid.js';
import type { BodyTree } from './format.js';
import type { MeshFile } from './mesh-files.js';

/** The bodies of a file, each made a solid when it is first wanted. */
export class PartFile {
  readonly tree: BodyTree;
  private readonly solids = new Map<number, Solid>();

  constructor(
    private readonly name: string,
    private readonly file: MeshFile,
  ) {
    const whole = { name, bodies: [0], children: [] };
    this.tree = file.tree && (file.bodies?.length ?? 0) > 1 ? { ...file.tree, name } : whole;
  }

  meshOf(part: number): { mesh: Mesh; faceOf?: Uint32Array } | undefined {
    return (this.file.bodies ?? [this.file]).at(part);
  }

  nameOf(part: number): string | undefined {
    return this.file.bodies?.at(part)?.name;
  }

  solidOf(part: number): Solid | undefined {
    const body = this.meshOf(part);
    if (body && !this.solids.has(part))
      this.solids.set(
        part,
        withPlace(this.name, () => solidFrom(weld(body.mesh), body.faceOf).solid),
      );
    return this.solids.get(part);
  }
}
