/** The least time of several runs, in seconds, with the last run's result. */
export async function timed(work, runs = 3) {
  let seconds = Infinity;
  let result;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    result = await work();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, result };
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function printTable(title, rows) {
  const columns = Object.keys(rows[0]);
  const show = (value) => {
    if (typeof value !== 'number') return String(value ?? '');
    if (Number.isNaN(value)) return '-';
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(3)));
  };
  const cells = [columns, ...rows.map((row) => columns.map((column) => show(row[column])))];
  const widths = columns.map((_, at) => Math.max(...cells.map((line) => line[at].length)));
  console.log(`\n${title}`);
  for (const line of cells) console.log(line.map((cell, at) => cell.padEnd(widths[at])).join('  '));
}
