import {
  BackSide,
  type Box3,
  BufferAttribute,
  type BufferGeometry,
  type Color,
  DoubleSide,
  FrontSide,
  Group,
  LineSegments,
  type Matrix4,
  Mesh,
  type Object3D,
  ShaderMaterial,
} from 'three';
import type { BodyView } from '../../kernel/display/body-view.js';
import type { Coarse } from '../../kernel/display/coarse.js';
import { curvatureMap } from '../../kernel/display/curvature-map.js';
import { COLOURS, lineMaterial, surfaceMaterial } from './materials.js';
import { facePaint, type Quality, qualityMaterial } from './quality.js';
import { boldLines, box3, discard, geometryOf, segmentsOf, release } from './shapes.js';
import { COARSE, FINE } from './stage.js';

/**
 * A ghost is a body that a later feature has used up, seen through the others. An unseen one is
 * picked from in place of all the rest, while they show what is being made of it. A sheet is a surface, whose back is tinted. */
export type Look = 'body' | 'sheet' | 'fixture' | 'ghost' | 'unseen';

/** A whole body, or one face or edge of it. */
export interface Part {
  readonly face?: number;
  readonly edge?: number;
}

function shaded({ positions, normals, triangles }: Coarse): BufferGeometry {
  return geometryOf(positions, triangles).setAttribute('normal', new BufferAttribute(normals, 3));
}

/** One body on the stage, with its edges and its highlights. */
export class BodyProp extends Group {
  private readonly fine: BufferGeometry;
  private readonly skin;
  private readonly skins: Mesh[] = [];
  private readonly caps: Mesh[] = [];
  private highlights: Object3D[] = [];
  private showsFaces = false;

  constructor(
    readonly shape: BodyView,
    readonly look: Look,
  ) {
    super();
    this.matrixAutoUpdate = false;
    this.fine = shaded(shape.shading);
    const isGhost = look === 'ghost';
    this.skin = surfaceMaterial(this.ownColour, isGhost ? 0.25 : 1, {
      depthTest: !isGhost,
      side: look === 'sheet' ? DoubleSide : FrontSide,
    });
    // Looking into a cut solid shows the backs of its faces. Drawn flat, they are the section.
    const cap = surfaceMaterial(COLOURS.cap, 1, {
      side: BackSide,
      defines: { CAP: true },
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -1,
    });
    const levels = shape.coarse
      ? [[this.fine, FINE] as const, [shaded(shape.coarse), COARSE] as const]
      : [[this.fine, 0] as const];
    for (const [geometry, layer] of look === 'unseen' ? [] : levels) {
      const meshes = [new Mesh(geometry, this.skin), new Mesh(geometry, cap)];
      for (const mesh of meshes) mesh.layers.set(layer);
      this.skins.push(meshes[0]);
      this.caps.push(meshes[1]);
      this.add(...meshes);
    }
    const ends = geometryOf(segmentsOf(shape.edges.map(({ points }) => points)));
    this.add(
      new LineSegments(
        ends,
        isGhost
          ? lineMaterial(COLOURS.accent, 0.9, { depthTest: false })
          : lineMaterial(COLOURS['body-edge'], look === 'unseen' ? 0.3 : 0.85),
      ),
    );
    this.traverse((part) => (part.frustumCulled = false));
  }

  get bounds(): Box3 {
    return box3(this.shape.bounds).applyMatrix4(this.matrix);
  }

  set isSectioned(value: boolean) {
    for (const cap of this.caps)
      cap.visible = value && this.look !== 'ghost' && this.look !== 'sheet';
  }

  /** Colours it by a map, or plainly again. It gives the values that it shows, if the map has any. */
  paint(quality?: Quality): ArrayLike<number> {
    const map = this.look === 'ghost' ? undefined : quality?.map;
    this.showsFaces = map === 'faces';
    const values = this.skins.map((mesh, level) => {
      if (mesh.material !== this.skin) release(mesh.material as ShaderMaterial);
      mesh.material = (map && quality && qualityMaterial(quality)) ?? this.skin;
      const coarse = level > 0 ? this.shape.coarse : undefined;
      if (map === 'faces') mesh.geometry.setAttribute('paint', facePaint(this.shape, coarse));
      if (map !== 'mean' && map !== 'gaussian') return [];
      const own = curvatureMap(coarse ?? this.shape.shading, map);
      mesh.geometry.setAttribute('value', new BufferAttribute(own, 1));
      return own;
    });
    this.showHighlights();
    return values[0] ?? [];
  }

  place(matrix: Matrix4): void {
    this.matrix.copy(matrix);
    this.matrixWorldNeedsUpdate = true;
  }

  highlight(picked: readonly Part[], pointed?: Part): void {
    for (const old of this.highlights) {
      // A face's highlight borrows the body's own triangles, which must stay.
      if (old instanceof Mesh && old.geometry === this.fine)
        release(old.removeFromParent().material);
      else discard(old);
    }
    this.highlights = [];
    this.skin.uniforms.colour.value = this.ownColour;
    if (pointed) this.mark(pointed, COLOURS.pointed);
    for (const part of picked) this.mark(part, COLOURS.picked);
    this.showHighlights();
  }

  /** A face's highlight would hide the map that is on it, unless that is of the faces themselves. */
  private showHighlights(): void {
    const isPainted = this.skins.some(({ material }) => material !== this.skin) && !this.showsFaces;
    for (const one of this.highlights)
      one.visible = !(isPainted && (one as Mesh).geometry === this.fine);
  }

  private get ownColour(): Color {
    if (this.look === 'ghost' || this.look === 'unseen') return COLOURS.picked;
    return this.look === 'fixture' ? COLOURS.fixture : COLOURS.body;
  }

  private mark({ face, edge }: Part, colour: Color): void {
    if (edge !== undefined)
      this.addHighlight(boldLines(segmentsOf([this.shape.edges[edge].points]), COLOURS.accent));
    else if (face !== undefined) this.addHighlight(this.faceMesh(face, colour));
    else if (this.look !== 'ghost')
      this.skin.uniforms.colour.value = colour === COLOURS.picked ? COLOURS.chosen : COLOURS.near;
  }

  private addHighlight(object: Object3D): void {
    this.highlights.push(object);
    this.add(object);
  }

  private faceMesh(face: number, colour: Color): Mesh {
    const { faceStarts } = this.shape.shading;
    const mesh = new Mesh(this.fine, surfaceMaterial(colour, this.look === 'unseen' ? 0.5 : 1));
    mesh.renderOrder = 1 + this.highlights.length / 100;
    mesh.frustumCulled = false;
    if (this.shape.coarse) mesh.layers.set(FINE);
    mesh.onBeforeRender = () =>
      this.fine.setDrawRange(3 * faceStarts[face], 3 * (faceStarts[face + 1] - faceStarts[face]));
    mesh.onAfterRender = () => this.fine.setDrawRange(0, Infinity);
    return mesh;
  }
}
