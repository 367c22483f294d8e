import { Box3, LineSegments, ShaderMaterial, Vector3 } from 'three';
import { COLOURS } from './materials.js';
import { geometryOf } from './shapes.js';

const LINES = 30;

/** A grid under the model, at a round spacing, which fades away from it. */
export class Ground extends LineSegments {
  readonly isAside = true;
  readonly bounds = new Box3();
  /** Millimetres in the unit that the spacing is round in. */
  unit = 1;
  spacing = 1;

  constructor() {
    const ends = Array.from({ length: 2 * LINES + 1 }, (_, index) => index - LINES).flatMap(
      (at) => [
        [at, -LINES, 0, at, LINES, 0],
        [-LINES, at, 0, LINES, at, 0],
      ],
    );
    const material = new ShaderMaterial({
      transparent: true,
      depthWrite: false,
      uniforms: { colour: { value: COLOURS.grid }, radius: { value: LINES } },
      vertexShader: /* glsl */ `
        varying vec2 place;
        void main() {
          place = position.xy;
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
        }`,
      fragmentShader: /* glsl */ `
        uniform vec3 colour;
        uniform float radius;
        varying vec2 place;
        void main() {
          gl_FragColor = vec4(colour, 0.3 * (1.0 - smoothstep(0.3 * radius, radius, length(place))));
        }`,
    });
    super(geometryOf(Float32Array.from(ends.flat())), material);
    this.renderOrder = -1;
  }

  spreadUnder(model: Box3): void {
    const radius = 1.1 * model.getSize(new Vector3()).length();
    const finest = radius / LINES / this.unit;
    const decade = 10 ** Math.floor(Math.log10(finest));
    const spacing = (this.spacing =
      this.unit * decade * ([2, 5].find((step) => step * decade >= finest) ?? 10));
    const { x, y } = model
      .getCenter(new Vector3())
      .divideScalar(spacing)
      .round()
      .multiplyScalar(spacing);
    // A hair below the model, so that it does not show through a face that lies on it.
    this.position.set(x, y, model.min.z - radius / 1000);
    this.scale.setScalar(spacing);
    (this.material as ShaderMaterial).uniforms.radius.value = radius / spacing;
    this.bounds.setFromCenterAndSize(this.position, new Vector3(radius, radius, 0));
  }
}
