import { range, shortNumber } from '../geometry/scalar.js';

export interface Plot {
  readonly width: number;
  readonly height: number;
  /** Those of the grid have no colour. */
  readonly lines: readonly { readonly path: string; readonly colour?: string }[];
  readonly labels: readonly {
    x: number;
    y: number;
    text: string;
    anchor: string;
    colour?: string;
  }[];
}

const COLOURS = ['#d9642b', '#3f7de0', '#3fa35b', '#9a5cf7', '#c08a2c', '#d94f8a'];
const [LEFT, TOP, ACROSS, DOWN, ROW] = [46, 10, 270, 150, 14];

/** Round figures that cover a range. */
function ticksOver(low: number, high: number): number[] {
  const rough = Math.max(high - low, 1e-3) / 4;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((size) => size * decade >= rough) ?? 10);
  const first = Math.floor(low / step);
  return range(Math.max(2, Math.ceil(high / step) - first + 1)).map((at) => (first + at) * step);
}

/** Temperature against time. Of many series, those that end hottest and coldest are drawn. */
export function plotOf(
  all: readonly { name: string; values: readonly number[] }[],
  seconds: number,
): Plot {
  const sorted = all.toSorted(
    (a, b) => b.values[b.values.length - 1] - a.values[a.values.length - 1],
  );
  const series = sorted.filter((_, at) => at < COLOURS.length - 2 || at >= sorted.length - 2);
  const values = series.flatMap((one) => one.values);
  const ticks = ticksOver(Math.min(...values), Math.max(...values));
  const yOf = (value: number): number =>
    Number(
      (
        TOP +
        (DOWN * (ticks[ticks.length - 1] - value)) / (ticks[ticks.length - 1] - ticks[0])
      ).toFixed(1),
    );
  const xOf = (share: number): number => Number((LEFT + ACROSS * share).toFixed(1));
  return {
    width: LEFT + ACROSS + 8,
    height: TOP + DOWN + ROW * (2 + series.length),
    lines: [
      ...ticks.map((tick) => ({ path: `M${LEFT} ${yOf(tick)}h${ACROSS}` })),
      ...series.map(({ values: own }, at) => ({
        path: `M${own.map((value, step) => `${xOf(step / (own.length - 1))} ${yOf(value)}`).join('L')}`,
        colour: COLOURS[at],
      })),
    ],
    labels: [
      ...ticks.map((tick) => ({
        x: LEFT - 4,
        y: yOf(tick) + 4,
        text: `${shortNumber(tick)} °C`,
        anchor: 'end',
      })),
      ...['start', 'middle', 'end'].map((anchor, at) => ({
        x: xOf(at / 2),
        y: TOP + DOWN + ROW,
        text: `${shortNumber((seconds * at) / 2)} s`,
        anchor,
      })),
      ...series.map(({ name }, at) => ({
        x: LEFT,
        y: TOP + DOWN + ROW * (2.4 + at),
        text: name,
        anchor: 'start',
        colour: COLOURS[at],
      })),
    ],
  };
}
