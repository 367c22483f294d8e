import { expect, it } from 'vitest';
import { DIALECTS } from '../../../cam/controllers/dialects.js';
import { interpret } from '../../../cam/gcode/interpret.js';
import { expectNear, segmentsOf } from '../../support/jobs.js';
import { rs274, withRs274 } from '../../support/outside.js';

const options = { dialect: DIALECTS.linuxcnc };
const program = (lines) => `G21 F100 S1000 M3\n${lines.replaceAll('|', '\n')}\nM2\n`;

/** Where the tool turns or changes between rapid and feed; how a straight run is split is no matter. */
function corners(moves) {
  const kept = [];
  let at = [0, 0, 0];
  for (const { rapid, to } of moves) {
    const step = to.map((value, axis) => value - at[axis]);
    if (Math.hypot(...step) < 2e-4) continue;
    const heading = `${rapid} ${step.map((value) => Math.round((100 * value) / Math.hypot(...step)) + 0)}`;
    if (kept.at(-1)?.heading === heading) kept.pop();
    kept.push({ heading, numbers: [Number(rapid), ...to] });
    at = to;
  }
  return kept.map(({ numbers }) => numbers);
}

withRs274("beside LinuxCNC's interpreter", () => {
  const cycles = [
    'G81',
    'G82 P1',
    'G83 Q1.5',
    'G73 Q1.5',
    'G84',
    'G85',
    'G86 P1',
    'G89 P1',
    'G87 I1 J0.5 K-2',
  ];

  it.each([
    ...cycles.flatMap((cycle) =>
      ['G98', 'G99'].map((back) => `G0 Z10|${back} ${cycle} X5 Y5 Z-4 R2|X9|Y1 Z-6|G80|G0 Z20`),
    ),
    'G0 Z-1|G98 G81 X5 Z-4 R2|X7',
    'G0 Z10|G99 G81 X5 Z-4 R2|X7 R6|X9 R1',
    'G0 Z10|G91 G98 G81 X4 Y1 Z-3 R-8 L3',
    'G0 Z10|G91 G99 G83 X4 Z-3 R-8 Q1 L2|X2',
    'G0 Y10|G18 G81 X4 Z2 Y-3 R1',
    'G0 X10|G19 G98 G73 Y4 Z2 X-3 R1 Q3',
    'G10 L2 P2 X10 Y20 Z-5|G55 G0 X1 Y1|G54 G0 Z3|G55 G1 Z0',
    'G0 X5 Y6|G10 L20 P1 X1|G0 X0 Y0|G59.3|G10 L20 P0 Y2|G0 Y0',
    'G0 X5|G92 X0 Y3|G1 X2 Y0|G92.2|G1 X1|G92.3|G1 Y1|G92.1|G1 X0 Y0',
    'G52 X3 Y4|G1 X1 Y1|G52 X0 Y0|G1 X1',
    'G0 X3 Y4 Z5|G28.1|G0 X9 Y9 Z9|G28 Z20|G0 X1 Z0|G28|G0 Z1|G91 G30 Z0',
    'G10 L2 P1 X7 Z-9|G0 X1 Z1|G53 G0 Z-2|G53 G1 X2',
    'T1 M6|G43|G0 Z1 X1|G49|G0 Z0',
    'G1 X[2+3*4**2] Y[10-4-3] Z[2**3**2/64]',
    'G1 X[-7 MOD 3] Y[FIX[-2.5]+FUP[2.1]*10] Z[ROUND[-2.5]]',
    'G1 X[ATAN[1]/[-1]] Y[ACOS[0.5]+ASIN[1]] Z[SIN[30]+COS[60]+TAN[45]]',
    'G1 X[LN[EXP[2]]] Y[SQRT[ABS[-16]]] Z[1 LT 2 AND 3 GE 4 OR 5 NE 6 XOR 0]',
    '#1=2|#2=7|#<a b>=##1|#<_g>=-#<ab>|G1 X#<AB> Y#<_g> Z[EXISTS[#<d>]+2*EXISTS[#<_g>]]',
    'G1 X4|G1 Y[#5420+#<_x>] Z#<_metric>',
    '#1=0|o1 while [#1 LT 4]|#1=[#1+1]|o2 if [#1 EQ 1]|G1 X1|o2 elseif [#1 EQ 2]|G1 Y2|o2 elseif [#1 EQ 3]|o1 continue|o2 else|G1 Z3|o2 endif|G0 X#1|o1 endwhile',
    '#1=0|o1 do|#1=[#1+1]|G1 X#1 Y[#1*#1]|o2 if [#1 GT 2]|o1 break|o2 endif|o1 while [#1 LT 9]|G0 Z1',
    'o1 repeat [2]|o2 repeat [2]|G91 G1 X1|Y1|o2 endrepeat|Z1|o1 endrepeat|o3 repeat [0]|X9|o3 endrepeat',
    'o<twice> sub|#3=9|o<twice> return [2*#1]|G1 Z9|o<twice> endsub|#3=1|o<twice> call [4]|G1 X#<_value> Y#3',
    'M98 P5 L2|G0 Z4|M30|O5|G91 G1 X1|Y1|G90|M99',
  ])('moves alike: %s', (lines) => {
    const theirs = rs274(program(lines));
    expect(theirs.accepted, theirs.complaint).toBe(true);
    expect(interpret(program(lines), options).faults).toEqual([]);
    const ours = segmentsOf(program(lines), options).map(({ to, feed }) => ({
      to,
      rapid: feed === 0,
    }));
    expectNear(corners(ours), corners(theirs.moves), 1e-4);
  });

  it.each([
    'X1',
    'G0',
    'G1',
    'G2',
    'G0 G80',
    'G0 G1 X1',
    'G0 X1 I1',
    'G0 X1 (open',
    'G0 X1 (a(b))',
    'G4',
    'G4 P1 X1',
    'G92',
    'M3 M5',
    'G2 I5',
    'G2 X10',
    'G2 X10 I5 K1',
    'G2 X10 R4.99',
    'G2 X10 R4.9995',
    'G2 X0 R5',
    'G2 X10 I5 R5',
    'G2 X10 I5 P0',
    'G2 X2.02 I1',
    'G2 X2.04 I1',
    'G2 X200.09 I100',
    'G2 X200.2 I100',
    'G20 G2 X0.2025 I0.1',
    'G20 G2 X0.204 I0.1',
    'G81 X1 Z-1',
    'G81 X1 Z3 R1',
    'G83 X1 Z-1 R1',
    'G82 X1 Z-1 R1',
    'G93 G1 X1',
    'G91 G53 G0 Z0',
    'G28 G0 Z0',
    'G0 X1 H1',
    'G90.1 G2 X10 I5',
    '#1=1+2',
    'G0 X[1',
    'G0 X#<none>',
    'G64 P0.01 Q0',
    'T1.5',
  ])('judges alike: %s', (lines) => {
    expect(interpret(program(lines), options).faults.length === 0).toBe(
      rs274(program(lines)).accepted,
    );
  });
});
