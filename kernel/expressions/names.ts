export const LONGEST_NAME = 200;

/** `wanted`, or that with the first number that makes it new. */
export function freeName(wanted: string, taken: readonly string[], between = ' '): string {
  const stem = wanted.slice(0, LONGEST_NAME - 10);
  const used = new Set(taken);
  if (!used.has(stem)) return stem;
  const base = stem.replace(new RegExp(`${between}\\d+$`), '');
  let number = 2;
  while (used.has(`${base}${between}${number}`)) number++;
  return `${base}${between}${number}`;
}
