// Small pieces of three that several props are made from.
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Matrix4,
  Vector3,
  type Color,
  type Material,
  type Object3D,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { TURNS, type Side } from '../../cam/setup/placement.js';
import type { Box } from '../../kernel/geometry/box.js';

export const AXIS_COLOURS = ['#d94f4a', '#3fa35b', '#3f7de0'];

export function box3([min, max]: Box): Box3 {
  return new Box3(new Vector3(...min), new Vector3(...max));
}

export function turnMatrix(up: Side): Matrix4 {
  const [x, y, z] = TURNS[up];
  return new Matrix4().set(...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1);
}

export function geometryOf(
  positions: Float32Array,
  triangles?: Uint16Array | Uint32Array,
): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return triangles ? geometry.setIndex(new BufferAttribute(triangles, 1)) : geometry;
}

/** The ends of each segment of some polylines, in pairs. */
export function segmentsOf(polylines: readonly Float32Array[]): Float32Array {
  const ends = new Float32Array(
    polylines.reduce((sum, points) => sum + 2 * (points.length - 3), 0),
  );
  let filled = 0;
  for (const points of polylines) {
    for (let at = 0; at + 3 < points.length; at += 3) {
      for (let part = 0; part < 6; part++) ends[filled++] = points[at + part];
    }
  }
  return ends;
}

/** Lines wider than a pixel, drawn over everything. */
export function boldLines(ends: Float32Array, colour: Color, width = 3): LineSegments2 {
  const material = new LineMaterial({ linewidth: width, depthTest: false, transparent: true });
  material.uniforms.diffuse.value = colour;
  const lines = new LineSegments2(new LineSegmentsGeometry().setPositions(ends), material);
  lines.renderOrder = 2;
  return lines;
}

const shaderHolders = new WeakSet<Material>();

/**
 * three deletes a shader with the last material that uses it, and every highlight would then compile
 * it again. So the materials that were in sight when a shader was compiled are never released.
 */
export function holdShadersOf(scene: Object3D): void {
  scene.traverseVisible((part) => {
    const { material = [] } = part as { material?: Material | Material[] };
    for (const one of [material].flat()) shaderHolders.add(one);
  });
}

export function release(material: Material): void {
  if (!shaderHolders.has(material)) material.dispose();
}

/** Takes an object off the stage, and frees what the graphics card holds for it. */
export function discard(object: Object3D): void {
  object.removeFromParent().traverse((part) => {
    const { geometry, material = [] } = part as {
      geometry?: BufferGeometry;
      material?: Material | Material[];
    };
    geometry?.dispose();
    [material].flat().forEach(release);
  });
}
