import { BufferAttribute, Color, DoubleSide, Points, ShaderMaterial, Vector3 } from 'three';
import type { BodyView } from '../../kernel/display/body-view.js';
import type { Coarse } from '../../kernel/display/coarse.js';
import {
  colourOfFace,
  DRAFT_COLOURS,
  RAMP,
  TYPE_COLOURS,
} from '../../kernel/display/face-colours.js';
import { clamp, DEGREE, range } from '../../kernel/geometry/scalar.js';
import { BEHIND, LIGHT, PLACE, SECTION } from './materials.js';
import { geometryOf } from './shapes.js';

// Ways of seeing how good a shape is.

export const MAPS = {
  zebra: 'Zebra stripes',
  combs: 'Curvature combs',
  mean: 'Mean curvature',
  gaussian: 'Gaussian curvature',
  draft: 'Draft',
  deviation: 'Deviation',
  faces: 'Kinds of face',
};

export interface Quality {
  readonly map: keyof typeof MAPS;
  /** The draft map pulls along this axis. */
  readonly pull: number;
  /** The draft map allows no smaller angle than this, in degrees. */
  readonly minimumDraft: number;
  /** A mould's own pull, in place of the axis. */
  readonly direction?: readonly number[];
}

/** The value at the end of the ramp, which the legend and the materials share. */
export const RANGE = { value: 1 };

/** A size that nineteen values in twenty are under, so that a few spikes do not wash out the rest. */
export function typicalMaximum(values: ArrayLike<number>): number {
  const every = Math.ceil(values.length / 5000);
  const sizes = range(Math.floor(values.length / every))
    .map((at) => Math.abs(values[at * every]))
    .sort((a, b) => a - b);
  return Math.max(sizes[Math.floor(0.95 * sizes.length)] ?? 0, (sizes.at(-1) ?? 0) / 100, 1e-6);
}

const glsl = (colour: string): string =>
  `vec3(${new Color(colour)
    .toArray()
    .map((part) => part.toFixed(3))
    .join()})`;

const RAMP_SHADER = /* glsl */ `
  uniform float range;
  vec3 ramp(float value) {
    float at = 2.0 + 2.0 * value / range;
    vec3 colour = ${glsl(RAMP[0])};
    ${RAMP.slice(1)
      .map(
        (colour, step) => `colour = mix(colour, ${glsl(colour)}, clamp(at - ${step}.0, 0.0, 1.0));`,
      )
      .join('\n')}
    return colour;
  }`;

const COLOURINGS = {
  // What a tunnel of striped light round the eye would show in a mirror.
  zebra: /* glsl */ `
    vec3 mirrored = reflect(-normalize(towardsEye), normalize(facing));
    float phase = 4.5 * asin(clamp(mirrored.y, -1.0, 1.0));
    float stripe = 2.0 * abs(fract(phase) - 0.5);
    float blur = 2.0 * fwidth(phase);
    colour = lit(vec3(0.12 + 0.85 * smoothstep(0.5 - blur, 0.5 + blur, stripe)));`,
  draft: /* glsl */ `
    float lean = dot(normalize(outwards), pull);
    colour = lit(lean >= minimumDraft ? ${glsl(DRAFT_COLOURS[0])} : lean > -minimumDraft ? ${glsl(DRAFT_COLOURS[1])} : ${glsl(DRAFT_COLOURS[2])});`,
  faces: 'colour = lit(painted);',
  values: 'colour = mix(ramp(shown), lit(ramp(shown)), 0.6);',
};

/** Gives no material for a map that is drawn beside a body and not on it. */
export function qualityMaterial({
  map,
  pull,
  minimumDraft,
  direction,
}: Quality): ShaderMaterial | undefined {
  if (map === 'combs' || map === 'deviation') return undefined;
  return new ShaderMaterial({
    ...BEHIND,
    side: DoubleSide,
    uniforms: {
      section: SECTION,
      range: RANGE,
      pull: {
        value: direction
          ? new Vector3(...direction).normalize()
          : new Vector3().setComponent(pull, 1),
      },
      minimumDraft: { value: Math.sin(minimumDraft * DEGREE) },
    },
    vertexShader: /* glsl */ `${PLACE}
      attribute float value;
      attribute vec3 paint;
      varying vec3 painted;
      varying vec3 facing;
      varying vec3 outwards;
      varying float shown;
      void main() {
        facing = normalMatrix * normal;
        outwards = mat3(modelMatrix) * normal;
        shown = value;
        painted = paint;
        place(position);
      }`,
    fragmentShader: /* glsl */ `${LIGHT} ${RAMP_SHADER}
      uniform vec3 pull;
      uniform float minimumDraft;
      varying vec3 painted;
      varying vec3 outwards;
      varying float shown;
      void main() {
        if (beyond > 0.0) discard;
        vec3 colour;
        ${COLOURINGS[map === 'mean' || map === 'gaussian' ? 'values' : map]}
        gl_FragColor = vec4(colour, 1.0);
      }`,
  });
}

/** Points coloured by a value each, drawn over everything. */
export function colouredDots(points: Float32Array, values: Float32Array): Points {
  const pixels = clamp(130 / Math.sqrt(values.length), 3, 10) * Math.min(devicePixelRatio, 2);
  const material = new ShaderMaterial({
    uniforms: { range: RANGE, size: { value: pixels } },
    vertexShader: /* glsl */ `${RAMP_SHADER}
      uniform float size;
      attribute float value;
      varying vec3 colour;
      void main() {
        colour = ramp(value);
        gl_PointSize = size;
        // A little towards the eye, so that those just behind the surface show too.
        vec4 seen = modelViewMatrix * vec4(position, 1.0);
        gl_Position = projectionMatrix * seen;
        vec4 nearer = projectionMatrix * (seen + vec4(0.0, 0.0, 0.01 * length(seen.xyz) + 2.0 * range, 0.0));
        gl_Position.z = gl_Position.w * nearer.z / nearer.w;
      }`,
    fragmentShader: /* glsl */ `
      uniform float size;
      varying vec3 colour;
      void main() {
        float radius = 2.0 * length(gl_PointCoord - 0.5);
        if (radius > 1.0) discard;
        gl_FragColor = vec4(size > 5.0 && radius > 0.75 ? 0.5 * colour : colour, 1.0);
      }`,
  });
  return new Points(
    geometryOf(points).setAttribute('value', new BufferAttribute(values, 1)),
    material,
  );
}

/** Gives each vertex the colour of its face. The coarse stand-in for a heavy body has no faces, and is plain. */
export function facePaint({ shading, faces }: BodyView, coarse?: Coarse): BufferAttribute {
  const paint = new Uint8Array((coarse ?? shading).positions.length).fill(TYPE_COLOURS.freeform[0]);
  (coarse ? [] : faces).forEach(({ surface }, face) => {
    const colour = colourOfFace(surface.type, face);
    for (const vertex of shading.triangles.subarray(
      3 * shading.faceStarts[face],
      3 * shading.faceStarts[face + 1],
    ))
      paint.set(colour, 3 * vertex);
  });
  return new BufferAttribute(paint, 3, true);
}
