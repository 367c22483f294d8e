import { expect } from 'vitest';
import { interpret } from '../../cam/gcode/interpret.js';
import { cut, parseTools, verify } from '../../cam/index.js';

/** Cuts in the part's own coordinates, and expects a pass. */
export async function cutWell(part, tools, settings = {}, setup = {}) {
  const result = await cut({ part, tools: parseTools(tools), origin: 'model', ...setup }, settings);
  expect(result.findings).toEqual([]);
  expect(result.verdict).toBe('pass');
  return { ...result, text: result.programs[0].text };
}

/** Verifies a program, given as text or as lines, in the part's own coordinates. */
export function check(program, { tools = [], ...setup } = {}, options = {}) {
  const text = Array.isArray(program) ? program.join('\n') : program;
  return verify(
    [{ name: 'test.nc', text }],
    { origin: 'model', tools: parseTools(tools), ...setup },
    options,
  );
}

export function kindsAndLines({ findings }) {
  return findings.map(({ kind, line }) => `${kind} ${line}`);
}

export function segmentsOf(text, options = { start: [0, 0, 100] }) {
  const { count, points, feeds, lines, tools } = interpret(text, options).motion;
  const point = (index) => [...points.subarray(3 * index, 3 * index + 3)];
  return Array.from({ length: count }, (_, at) => ({
    from: point(at),
    to: point(at + 1),
    feed: feeds[at],
    line: lines[at],
    tool: tools[at],
  }));
}

/** Every column of the cut stock as [x, y, z of its top]. */
export function* columnsOf({ remains: { grid, heights } }) {
  const [x0, y0, z0] = grid.box[0];
  for (let at = 0; at < heights.length; at++) {
    const x = x0 + ((at % grid.columns) + 0.5) * grid.cellX;
    yield [x, y0 + (Math.floor(at / grid.columns) + 0.5) * grid.cellY, z0 + heights[at]];
  }
}

/** The least and greatest of `measure` over the columns for which it gives a number. */
export function rangeOver(report, measure) {
  const range = { least: Infinity, most: -Infinity, count: 0 };
  for (const column of columnsOf(report)) {
    const value = measure(...column);
    if (value === undefined) continue;
    range.least = Math.min(range.least, value);
    range.most = Math.max(range.most, value);
    range.count++;
  }
  expect(range.count).toBeGreaterThan(100);
  return range;
}

export function expectNear(actual, expected, tolerance) {
  const [got, wanted] = [[actual].flat(2), [expected].flat(2)];
  expect(got).toHaveLength(wanted.length);
  const worst = wanted.reduce((most, value, at) => Math.max(most, Math.abs(got[at] - value)), 0);
  expect(worst, `${got.slice(0, 9)} should be ${wanted.slice(0, 9)}`).toBeLessThanOrEqual(
    tolerance,
  );
}
