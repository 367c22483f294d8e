import { Points, ShaderMaterial, type Color } from 'three';
import { geometryOf } from './shapes.js';

/** Round marks with a white rim, drawn over everything. */
export function dots(points: Float32Array, colour: Color, pixels = 10): Points {
  const material = new ShaderMaterial({
    depthTest: false,
    transparent: true,
    uniforms: {
      colour: { value: colour },
      size: { value: pixels * Math.min(devicePixelRatio, 2) },
    },
    vertexShader: /* glsl */ `
      uniform float size;
      void main() {
        gl_PointSize = size;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      }`,
    fragmentShader: /* glsl */ `
      uniform vec3 colour;
      void main() {
        float radius = 2.0 * length(gl_PointCoord - 0.5);
        gl_FragColor = vec4(mix(colour, vec3(1.0), smoothstep(0.55, 0.7, radius)), 1.0 - smoothstep(0.85, 1.0, radius));
      }`,
  });
  const marks = new Points(geometryOf(points), material);
  marks.renderOrder = 3;
  return marks;
}
