import {
  Color,
  ColorManagement,
  ShaderMaterial,
  type ShaderMaterialParameters,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import { BANDS, NO_BAND } from '../../cam/simulate/legend.js';
import type { Box } from '../../kernel/geometry/box.js';

// Colours are mixed as they are written, so the viewport matches the panels round it.
ColorManagement.enabled = false;

const THEMED = [
  'grid',
  'body',
  'fixture',
  'body-edge',
  'picked',
  'pointed',
  'chosen',
  'near',
  'cap',
  'stock',
  'feed',
  'rapid',
  'bad',
  'accent',
] as const;

/** Colours that follow the theme. Materials hold these very objects. */
export const COLOURS = Object.fromEntries(THEMED.map((name) => [name, new Color()])) as Record<
  (typeof THEMED)[number],
  Color
>;

export function readTheme(): void {
  const style = getComputedStyle(document.documentElement);
  for (const name of THEMED) COLOURS[name].set(style.getPropertyValue(`--${name}`).trim());
}

/** Whatever lies where x·normal + w is above zero is cut away. */
export const SECTION = { value: new Vector4(0, 0, 0, -1) };

export const PLACE = /* glsl */ `
  uniform vec4 section;
  varying float beyond;
  varying vec3 towardsEye;
  void place(vec3 local) {
    vec4 world = modelMatrix * vec4(local, 1.0);
    vec4 seen = viewMatrix * world;
    beyond = dot(section, world);
    towardsEye = isOrthographic ? vec3(0.0, 0.0, 1.0) : -seen.xyz;
    gl_Position = projectionMatrix * seen;
  }`;

/** A studio that moves with the eye: a key light above and to the left, a fill from the eye, and a soft sheen. */
export const LIGHT = /* glsl */ `
  varying float beyond;
  varying vec3 towardsEye;
  varying vec3 facing;
  vec3 lit(vec3 colour) {
    vec3 normal = normalize(facing);
    vec3 eye = normalize(towardsEye);
    #if defined(DOUBLE_SIDED) && !defined(UNDERSIDE) && !defined(STOCK)
      normal *= gl_FrontFacing ? 1.0 : -1.0;
    #endif
    vec3 key = normalize(vec3(-0.5, 0.62, 0.6));
    float light = 0.36 + 0.42 * max(dot(normal, key), 0.0) + 0.4 * sqrt(max(dot(normal, eye), 0.0));
    float sheen = pow(max(dot(normal, normalize(key + eye)), 0.0), 36.0);
    return colour * light + 0.13 * sheen;
  }`;

const HATCH = /* glsl */ `
  vec3 hatched(vec3 colour) {
    return colour * (mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) < 1.5 ? 0.78 : 1.0);
  }`;

/** Faces sit a little behind their true depth, so that edges and toolpaths on them show. */
export const BEHIND = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 };

export function surfaceMaterial(
  colour: Color,
  opacity = 1,
  more: ShaderMaterialParameters = {},
): ShaderMaterial {
  return new ShaderMaterial({
    ...BEHIND,
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    uniforms: { section: SECTION, colour: { value: colour }, opacity: { value: opacity } },
    vertexShader: /* glsl */ `${PLACE}
      varying vec3 facing;
      void main() {
        facing = normalMatrix * normal;
        place(position);
      }`,
    fragmentShader: /* glsl */ `${LIGHT} ${HATCH}
      uniform vec3 colour;
      uniform float opacity;
      void main() {
        if (beyond > 0.0) discard;
        #ifdef CAP
          gl_FragColor = vec4(hatched(colour), 1.0);
        #elif defined(DOUBLE_SIDED)
          gl_FragColor = vec4(lit(gl_FrontFacing ? colour : colour * vec3(1.15, 0.95, 0.62)), opacity);
        #else
          gl_FragColor = vec4(lit(colour), opacity);
        #endif
      }`,
    ...more,
  });
}

export function lineMaterial(
  colour: Color,
  opacity = 1,
  more: ShaderMaterialParameters = {},
): ShaderMaterial {
  return new ShaderMaterial({
    transparent: opacity < 1,
    uniforms: { section: SECTION, colour: { value: colour }, opacity: { value: opacity } },
    vertexShader: `${PLACE} void main() { place(position); }`,
    fragmentShader: /* glsl */ `
      uniform vec3 colour;
      uniform float opacity;
      varying float beyond;
      void main() {
        if (beyond > 0.0) discard;
        gl_FragColor = vec4(colour, opacity);
      }`,
    ...more,
  });
}

/** A move's `kind` picks its colour: feed, rapid or unseen. */
export function pathMaterial(feed: Color): ShaderMaterial {
  return new ShaderMaterial({
    transparent: true,
    uniforms: { section: SECTION, feed: { value: feed }, rapid: { value: COLOURS.rapid } },
    vertexShader: /* glsl */ `${PLACE}
      uniform vec3 feed;
      uniform vec3 rapid;
      attribute float kind;
      varying vec4 colour;
      void main() {
        place(position);
        colour = kind < 0.5 ? vec4(feed, 0.8) : vec4(rapid, 0.4);
        if (kind > 1.5) beyond = 1.0;
      }`,
    fragmentShader: /* glsl */ `
      varying vec4 colour;
      varying float beyond;
      void main() {
        if (beyond > 0.0) discard;
        gl_FragColor = colour;
      }`,
  });
}

const PLAIN_STOCK = new Vector3(0.8, 0.74, 0.62);

/** Stock coloured by the legend. With `underside` the same triangles are pressed flat at that height. */
export function stockMaterial(underside?: number): ShaderMaterial {
  const bands = [
    ...BANDS.map(([, colour]) => new Vector3(...colour).divideScalar(255)),
    PLAIN_STOCK,
  ];
  return new ShaderMaterial({
    ...BEHIND,
    defines: underside === undefined ? { STOCK: true } : { UNDERSIDE: true },
    uniforms: {
      section: SECTION,
      bands: { value: bands },
      graded: { value: true },
      level: { value: underside ?? 0 },
      cap: { value: COLOURS.cap },
    },
    vertexShader: /* glsl */ `${PLACE}
      uniform vec3 bands[${bands.length}];
      uniform bool graded;
      uniform float level;
      attribute vec4 look;
      varying vec3 facing;
      varying vec3 colour;
      void main() {
        #ifdef UNDERSIDE
          facing = normalMatrix * vec3(0.0, 0.0, -1.0);
          colour = bands[${NO_BAND}];
          place(vec3(position.xy, level));
        #else
          facing = normalMatrix * look.xyz;
          colour = bands[graded ? int(look.w) : ${NO_BAND}];
          place(position);
        #endif
      }`,
    fragmentShader: /* glsl */ `${LIGHT} ${HATCH}
      uniform vec3 cap;
      varying vec3 colour;
      void main() {
        if (beyond > 0.0) discard;
        // Pressed flat, the triangles still face up, so the underside is their back.
        #if defined(UNDERSIDE) && defined(DOUBLE_SIDED)
          bool inside = gl_FrontFacing;
        #else
          bool inside = !gl_FrontFacing;
        #endif
        gl_FragColor = vec4(inside ? hatched(cap) : lit(colour), 1.0);
      }`,
  });
}

export function cloudMaterial([low, high]: Box, pixels: number): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: {
      section: SECTION,
      heights: { value: new Vector2(low[2], Math.max(high[2], low[2] + 1e-3)) },
      size: { value: pixels * Math.min(devicePixelRatio, 2) },
    },
    vertexShader: /* glsl */ `${PLACE}
      uniform vec2 heights;
      uniform float size;
      varying vec3 colour;
      void main() {
        place(position);
        colour = mix(vec3(0.16, 0.3, 0.62), vec3(0.3, 0.78, 0.72), (position.z - heights.x) / (heights.y - heights.x));
        gl_PointSize = size;
      }`,
    fragmentShader: /* glsl */ `
      varying vec3 colour;
      varying float beyond;
      void main() {
        if (beyond > 0.0) discard;
        gl_FragColor = vec4(colour, 1.0);
      }`,
  });
}
