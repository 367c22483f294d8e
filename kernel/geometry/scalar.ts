export const DEGREE = Math.PI / 180;

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** `Math.hypot` guards against overflow, which makes it too slow for inner loops. */
export function length2(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function length3(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** A number for people: at most `decimals` places, no trailing zeros, no "-0". */
export function shortNumber(value: number, decimals = 3): string {
  return String(Number(value.toFixed(decimals)) + 0);
}

/** The whole numbers from 0 to just under `count`. */
export function range(count: number): number[] {
  // `Array.from` is slow, and this is used everywhere.
  const indexes = new Array<number>(count >= 1 ? Math.floor(count) : 0);
  for (let index = 0; index < indexes.length; index++) indexes[index] = index;
  return indexes;
}
