const EXTENSION = /(?=\.[^./\\]*$)|$/;
const PLACE_IN_SERIES = /-\d+-T\d+(?=\.[^./\\]*$|$)/;

/** `part.nc` becomes `part-1-T3.nc`: the order to run it in, then its tool. */
export function nameInSeries(name: string, index: number, tool: number): string {
  return name.replace(EXTENSION, `-${index + 1}-T${tool}`);
}

/** `part-1-T3.nc` becomes `part.nc` again. */
export function nameOfSeries(name: string): string {
  return name.replace(PLACE_IN_SERIES, '');
}

/** The names of the files that run before one of a series, given their tools. */
export function earlierNames(name: string, tools: readonly number[]): string[] {
  const base = nameOfSeries(name);
  return tools.map((tool, index) => nameInSeries(base, index, tool));
}

/** The tool in a name that `nameInSeries` made. */
export function toolInSeries(name: string): number {
  return Number(PLACE_IN_SERIES.exec(name)?.[0].split('T')[1]);
}
