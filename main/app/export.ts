// The contents of the files that are made from a model. Each file's name chooses its format.

import type { Study } from '../../kernel/assembly/study.js';
import { deckWriter } from '../../kernel/fem/decks.js';
import {
  type ElementMesh,
  elementMeshOf,
  usualElementSize,
} from '../../kernel/fem/element-mesh.js';
import { writeMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { exported } from '../../kernel/formats/meshes/solid-files.js';
import { unionOf } from '../../kernel/model/bodies.js';
import type { Rebuilt } from '../../kernel/model/history.js';

export function exportBodies(
  rebuilt: Rebuilt,
  bodies: readonly string[],
  file: string,
): Uint8Array {
  return writeMesh(file, exported(unionOf(rebuilt, bodies), file));
}

export function exportElements(
  { fit }: Study,
  file: string,
  size = usualElementSize(fit),
): { bytes: Uint8Array; mesh: ElementMesh } {
  const mesh = elementMeshOf(fit, size);
  return { bytes: deckWriter(file)(mesh), mesh };
}
