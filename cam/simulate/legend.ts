import { shortNumber } from '../../kernel/geometry/scalar.js';

export type Colour = readonly [red: number, green: number, blue: number];

export const LEGEND_HEIGHT = 50;
const INK: Colour = [60, 64, 70];
const DOT = 3;

/** The upper bound of each band of leftover stock, in tolerances. */
export const BANDS: readonly (readonly [number, Colour])[] = [
  [-1.5, [226, 48, 44]],
  [3, [196, 208, 200]],
  [10, [132, 196, 226]],
  [50, [66, 136, 216]],
  [Infinity, [238, 176, 62]],
];

/** Five rows of three dots, one octal digit to a row. */
const GLYPHS: Readonly<Record<string, string>> = {
  0: '75557',
  1: '26227',
  2: '71747',
  3: '71717',
  4: '55711',
  5: '74717',
  6: '74757',
  7: '71111',
  8: '75757',
  9: '75717',
  '.': '00002',
  '<': '12421',
  '>': '42124',
  E: '74647',
  F: '74644',
  G: '74557',
  L: '44447',
  M: '57755',
  O: '75557',
  T: '72222',
  U: '55557',
};

export const GOUGE_BAND = 0;
/** Stock has this band when there is no part to compare it with. */
export const NO_BAND = BANDS.length;

export function bandOf(thickness: number, tolerance: number): number {
  let band = 0;
  while (band < BANDS.length - 1 && thickness >= BANDS[band][0] * tolerance) band++;
  return band;
}

export function colourFor(thickness: number, tolerance: number): Colour {
  return BANDS[bandOf(thickness, tolerance)][1];
}

/** Draws a swatch and a label for each band, in a row of an RGB image. */
export function drawLegend(
  image: Uint8ClampedArray,
  width: number,
  top: number,
  tolerance: number,
): void {
  function fill(left: number, upper: number, size: number, colour: Colour): void {
    for (let y = upper; y < upper + size; y++) {
      for (let x = left; x < left + size; x++) image.set(colour, 3 * (y * width + x));
    }
  }
  const limit = (band: number): string => shortNumber(BANDS[band][0] * tolerance);
  BANDS.forEach(([maximum, colour], band) => {
    const bound = maximum === Infinity ? `> ${limit(band - 1)}` : `< ${limit(band)}`;
    const label = maximum < 0 ? 'GOUGE' : `${bound} MM LEFT`;
    const left = 40 + Math.floor((band * (width - 80)) / BANDS.length);
    fill(left, top, 7 * DOT, colour);
    [...label].forEach((letter, place) => {
      for (let dot = 0; dot < 15; dot++) {
        const [row, column] = [Math.floor(dot / 3), dot % 3];
        if (!(Number(GLYPHS[letter]?.[row]) & (4 >> column))) continue;
        fill(left + DOT * (9 + 4 * place + column), top + DOT * (1 + row), DOT, INK);
      }
    });
  });
}
