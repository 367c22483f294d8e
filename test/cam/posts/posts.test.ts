import { describe, expect, it } from 'vitest';
import { DIALECTS } from '../../../cam/controllers/dialects.js';
import { interpret } from '../../../cam/gcode/interpret.js';
import { readHeader } from '../../../cam/job/header.js';
import { POSTS } from '../../../cam/posts/built-in.js';
import { writeMoves } from '../../../cam/posts/moves.js';
import { formatFor } from '../../../cam/posts/numbers.js';
import { plainComment } from '../../../cam/posts/post.js';
import { DEFAULT_MACHINE } from '../../../cam/tooling/machine.js';
import { parseTools } from '../../../cam/tooling/tool.js';
import { cutWell, expectNear, segmentsOf } from '../../support/jobs.js';
import { rs274, withRs274 } from '../../support/outside.js';
import { dome, seeded, steps } from '../../support/shapes.js';

const FIT = 0.0055;
const TOOLS = ['flat:6', '7=ball:4'];
const job = (post, postUnits, more = {}) =>
  cutWell(dome(), TOOLS, { scallop: 0.1, postUnits, ...more }, { post });

function posted(points, dialect = 'grbl', unit = 'mm') {
  const format = formatFor(POSTS[dialect], unit, 0.01);
  const move = { kind: 'sampled', points: Float64Array.from(points.flat()), to: points.at(-1) };
  const moves = [{ role: 'cut', feed: 500, ...move }];
  const [text = ''] = writeMoves.run({ fit: FIT, format, dialect }, { start: points[0], moves });
  const start = points[0].map((value) => Math.round(value / format.step) * format.step);
  return { lines: text.split('\n'), start, text: `${unit === 'in' ? 'G20' : 'G21'}\n${text}` };
}

function arc(radius, sweep, count, climb = 0, phase = 0.3) {
  return steps(0, sweep, count).map((angle) => [
    radius * Math.cos(angle + phase),
    radius * Math.sin(angle + phase),
    climb * angle,
  ]);
}

function distanceToPath(point, path) {
  return Math.min(
    ...path.slice(1).map((to, at) => {
      const step = to.map((value, axis) => value - path[at][axis]);
      const offset = point.map((value, axis) => value - path[at][axis]);
      const along =
        step.reduce((sum, value, axis) => sum + value * offset[axis], 0) / Math.hypot(...step) ** 2;
      return Math.hypot(
        ...offset.map((value, axis) => value - step[axis] * Math.min(1, Math.max(0, along))),
      );
    }),
  );
}

describe('a true arc', () => {
  function postedArc({ centre, radius, start, sweep, climb = 0 }, dialect, unit, fit = FIT) {
    const format = formatFor(POSTS[dialect], unit, fit / 0.55);
    const place = (angle, z) => [
      centre[0] + radius * Math.cos(angle),
      centre[1] + radius * Math.sin(angle),
      z,
    ];
    const [from, to] = [place(start, 0), place(start + sweep, climb)];
    const moves = [{ kind: 'arc', role: 'cut', feed: 500, to, centre, radius, sweep }];
    const [text = ''] = writeMoves.run({ fit, format, dialect }, { start: from, moves });
    const rounded = from.map((value) => Math.round(value / format.step) * format.step);
    return {
      lines: text.split('\n'),
      start: rounded,
      text: `${unit === 'in' ? 'G20' : 'G21'}\n${text}`,
    };
  }

  it('is written in half circles about its own centre', () => {
    const circle = { centre: [5, 7], radius: 10, start: 0, sweep: -2 * Math.PI, climb: -2 };
    expect(postedArc(circle, 'grbl', 'mm').lines).toEqual([
      'G2 X-5 Y7 Z-1 I-10 J0 F500',
      'G2 X15 Y7 Z-2 I10 J0',
    ]);
  });

  it.each([
    ['too small', 0.04, 2 * Math.PI],
    ['too short', 5, 0.001],
    ['too large', 7e6, 1e-5],
  ])('is written as lines when it is %s for a controller to follow', (_, radius, sweep) => {
    const arc = { centre: [-radius, 0], radius, start: 0, sweep };
    expect(postedArc(arc, 'grbl', 'mm').text).toMatch(/^G21(\nG1 .*)+$/);
  });

  it.each([
    ['grbl', 'mm'],
    ['fanuc', 'in'],
  ])(
    'stays on its circle as %s reads it in %s, at the finest tolerance of its decimals',
    (dialect, unit) => {
      const [random, fit] = [seeded(3), unit === 'in' ? 0.005 : 0.002];
      for (let round = 0; round < 200; round++) {
        const centre = [200 * random() - 100, 200 * random() - 100];
        const arc = {
          centre,
          radius: 0.05 + 80 * random() ** 3,
          start: 7 * random(),
          sweep: 20 * random() - 10,
        };
        const { text, start } = postedArc(arc, dialect, unit, fit);
        const tape = dialect === 'fanuc' ? `%\n${text}\n%` : text;
        const { faults, motion } = interpret(tape, {
          start,
          dialect: DIALECTS[dialect],
          arcDeviation: 1e-5,
        });
        expect(faults).toEqual([]);
        let [turned, worst] = [0, 0];
        for (let at = 0; at < 3 * motion.count; at += 3) {
          const [ax, ay, , bx, by] = motion.points
            .subarray(at, at + 5)
            .map((value, axis) => value - (centre[axis % 3] ?? 0));
          turned += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
          worst = Math.max(worst, Math.abs(Math.hypot((ax + bx) / 2, (ay + by) / 2) - arc.radius));
        }
        expect(worst).toBeLessThanOrEqual(fit);
        expectNear(turned * arc.radius, arc.sweep * arc.radius, 2 * fit);
      }
    },
  );
});

describe('fitting', () => {
  it('merges collinear points, but not those that double back', () => {
    expect(posted(steps(0, 10, 50).map((x) => [x, 2 * x, -x])).lines).toEqual([
      'G1 X10 Y20 Z-10 F500',
    ]);
    expect(
      posted([
        [0, 0, 0],
        [10, 0, 0],
        [4, 0, 0],
      ]).lines,
    ).toEqual(['G1 X10 F500', 'G1 X4']);
  });

  it('posts a circle as two arcs, a helix as arcs, and an upright arc in its plane', () => {
    expect(posted(arc(10, 2 * Math.PI, 400)).lines.map((line) => line.slice(0, 2))).toEqual([
      'G3',
      'G3',
    ]);
    expect(posted(arc(3, -Math.PI, 100, 0.2)).lines).toEqual([
      expect.stringMatching(/^G2 X.* Z-0.628 I/),
    ]);
    const upright = posted(arc(10, 1, 100).map(([x, z]) => [x, 5, z]));
    expect(upright.lines).toEqual([
      'G18',
      expect.stringMatching(/^G2 X\S+ Z\S+ I\S+ K\S+ F500$/),
      'G17',
    ]);
  });

  it('keeps the corners of a polygon', () => {
    expect(posted(arc(10, 2 * Math.PI, 24)).lines).toHaveLength(24);
  });

  it('posts tiny arcs and vast ones as lines', () => {
    expect(posted(arc(0.04, 6.28, 40)).text).not.toMatch(/G[23] /);
    expect(
      posted(
        arc(7e6, 1e-4, 300).map(([x, y]) => [x - 7e6 * Math.cos(0.3), y - 7e6 * Math.sin(0.3), 0]),
      ).text,
    ).not.toMatch(/G[23] /);
  });

  it.each([
    ['grbl', 'mm'],
    ['grbl', 'in'],
    ['fanuc', 'in'],
  ])('stays near any curve, in arcs that %s accepts in %s', (dialect, unit) => {
    const random = seeded(8);
    let arcs = 0;
    for (let trial = 0; trial < 150; trial++) {
      const radius = 0.05 * 3000 ** random();
      const points = arc(
        radius,
        Math.min(7, 40 / radius) * random(),
        60,
        trial % 3 ? 0 : random(),
        7 * random(),
      );
      const { text, start } = posted(points, dialect, unit);
      const options = { dialect: DIALECTS[dialect], start, arcDeviation: 1e-4 };
      expect(interpret(dialect === 'fanuc' ? `%\n${text}\n%` : text, options).faults).toEqual([]);
      const strays = segmentsOf(text, options).map(({ to }) => distanceToPath(to, points));
      expect(Math.max(0, ...strays)).toBeLessThan(FIT + 1e-4);
      arcs += text.match(/G[23] /g)?.length ?? 0;
    }
    expect(arcs).toBeGreaterThan(50);
  });
});

describe('programs', () => {
  it('for Grbl come one to a tool, with nothing that Grbl lacks', async () => {
    const { programs } = await job('grbl', 'mm');
    expect(programs.map(({ name }) => name)).toEqual(['program-1-T1.nc', 'program-2-T7.nc']);
    for (const { text } of programs) {
      expect(text).not.toMatch(/M6|G43|G64|G8\d|G9[89]\b|[%?!~\r]|[^\n -~]/);
      expect(text).toMatch(/G21 .*G90 [^]*\nG0 Z18\nS\d+ M3\nG4 P3\nG0 X/);
      expect(text).toMatch(/\nG0 Z18\nM5\nM30\n$/);
    }
  });

  it('for Fanuc are framed by "%", and every length has its point', async () => {
    const { text } = await job('fanuc', 'in', { coolant: true });
    expect(text).toMatch(
      /^%\nO0001\n[^]*\nG20\n[^]*T7 M6\n[^]*G43 H7 G0 Z0.7087\nM8\n[^]*M9\nM5\nG28 G91 Z0.\nG90\nM30\n%\n$/,
    );
    expect(text.replace(/\(.*\)/g, '')).not.toMatch(/[XYZIJKF]-?\d+\s/);
    expect(text).not.toMatch(/[a-z:]/);
  });

  it('cut the same in inches as in millimetres', async () => {
    const [metric, inch] = [await job('linuxcnc', 'mm'), await job('linuxcnc', 'in')];
    expectNear(inch.removedVolume / metric.removedVolume, 1, 0.001);
    expectNear(inch.seconds / metric.seconds, 1, 0.02);
  });

  it.each(['grbl', 'linuxcnc', 'fanuc'])('for %s carry their setup', async (post) => {
    const tools = ['bull:1/4in,corner=0.5,flute=20,stickout=30,holder=25'];
    const setup = {
      post,
      tolerance: 0.02,
      stock: [
        [-1, -2, 0],
        [31, 32, 13.5],
      ],
      origin: 'top-center',
      machine: { ...DEFAULT_MACHINE, travel: [300, 200, 80], maxRpm: 9000 },
    };
    const { text } = await cutWell(dome(), tools, { only: 'rough' }, setup);
    expect(readHeader(text)).toEqual({ ...setup, tools: parseTools(tools) });
  });

  it('refuse a tolerance finer than the decimals', () => {
    expect(() => formatFor(POSTS.fanuc, 'in', 0.005)).toThrow(/at least 0.009 mm/);
    expect(formatFor(POSTS.grbl, 'mm', 0.002).decimals).toBe(4);
  });

  it('keep text inside its comment', () => {
    expect(plainComment('a) G0 Z-9 (b\n%!?~Ø;')).toBe('(a- G0 Z-9 -b-------)');
  });
});

withRs274('the LinuxCNC post', () => {
  it.each(['mm', 'in'])(
    'is accepted by rs274 in %s, which makes our moves and ends where we do',
    async (unit) => {
      const { text } = await job('linuxcnc', unit, { coolant: true });
      const theirs = rs274(text);
      expect(theirs.accepted, theirs.complaint).toBe(true);
      const ours = new Map(segmentsOf(text, {}).map(({ line, to }) => [line, to]));
      expectNear(
        theirs.moves.map(({ to }) => to),
        [...ours.values()],
        1e-6,
      );
      expectNear(theirs.moves.at(-1).to, interpret(text).end, 1e-6);
      expect(theirs.moves.filter((move) => move.arc).length).toBeGreaterThan(50);
    },
  );
});
