import { describe, expect, it } from 'vitest';
import { line } from '../../../kernel/geometry/planar/curve.js';
import { History } from '../../../kernel/model/history.js';
import { withRenamed } from '../../../kernel/model/references.js';
import { offsetFrom } from '../../../kernel/solid/surface.js';
import { expectNear } from '../../support/jobs.js';
import {
  blank,
  disc,
  draw,
  failureOf,
  pad,
  rebuilt,
  rectangle,
  sketch,
} from '../../support/modelling.js';
import { seeded } from '../../support/shapes.js';

/** A plate with a row of bosses. A sketch sits on the third boss, and another follows the plate's right edge. */
function model(inserted = []) {
  const plate = draw(blank(), 'rectangle', [
    { at: [0, 0], point: 0 },
    { at: [80, 40], sizes: ['width', 'depth'] },
  ]);
  const follower = blank();
  follower.addShadow(['plate/end', 'plate/side 5'], line([80, 0], [80, 40]));
  const chain = [
    ...pad('plate', 'XY', plate, 'thickness'),
    ...inserted,
    ...pad('boss', 'plate/end', disc(10, 20, 4), 'height', { operation: 'add' }),
    { name: 'row', type: 'linear', features: ['boss'], count: 'count', step: ['pitch', 0, 0] },
    sketch('on third', 'row/3/boss/end', blank()),
    sketch('follower', 'plate/end', follower),
    { name: 'edge', type: 'fillet', radius: 1.5, edges: [['plate/end', 'plate/side 5']] },
    { name: 'tip', type: 'fillet', radius: 1, edges: [['row/3/boss/end', 'row/3/boss/side 2']] },
  ];
  let body;
  return chain.map((feature) => {
    if (feature.type === 'sketch') return feature;
    const linked = { ...feature, body };
    body = feature.name;
    return linked;
  });
}

const PARAMETERS = { width: 80, depth: 40, thickness: 8, height: 6, count: 4, pitch: 12 };

describe('references', () => {
  it('stay on their faces through seeded edits, or say that the face is gone', async () => {
    const random = seeded(5);
    const history = new History(() => expect.unreachable());
    const between = (low, high) => Number((low + (high - low) * random()).toFixed(2));
    let lost = 0;
    for (let trial = 0; trial < 40; trial++) {
      const parameters = {
        width: between(75, 200),
        depth: between(30, 90),
        thickness: between(4, 30),
        height: between(3, 12),
        count: 1 + Math.floor(5 * random()),
        pitch: between(9, 14),
      };
      const extras = [
        pad('notch', 'plate/end', rectangle(-1, -1, between(2, 5), between(2, 9)), 2, {
          operation: 'cut',
        }),
        pad('slit', 'plate/end', rectangle(70, 3, 300, between(4, 9)), 1, {
          operation: 'cut',
          extent: 'through',
        }),
        pad('foot', 'plate/start', disc(30, -10, between(2, 8)), 3, { operation: 'add' }),
      ].filter(() => random() < 0.4);
      const { failures, sketches, solids } = await rebuilt(
        model(extras.flat()),
        { parameters },
        history,
      );
      const { width, depth, thickness, height, count, pitch } = parameters;
      const failure = (name) => failures.find(({ feature }) => feature === name)?.message;
      const surfaceOf = (body) =>
        solids.get(body).faces.find(({ name }) => name.startsWith(`${body}/`)).surface;

      expectNear(
        offsetFrom(surfaceOf('edge'), [width - 1.5, 0, thickness - 1.5]).distance,
        -1.5,
        1e-6,
      );
      if (extras.flat().some(({ name }) => name === 'slit'))
        expect(failure('follower')).toMatch(/now in several pieces/);
      else
        expectNear(
          sketches
            .get('follower')
            .solved.entities.flatMap(({ at }) => at ?? [])
            .toSorted((a, b) => a - b),
          [0, depth, width, width].toSorted((a, b) => a - b),
          1e-6,
        );
      if (count < 3) {
        lost++;
        for (const name of ['on third', 'tip'])
          expect(failure(name)).toBe('the face "row/3/boss/end" is gone. Pick another.');
      } else {
        expectNear(sketches.get('on third').frame.origin, [0, 0, thickness + height], 1e-9);
        expectNear(surfaceOf('tip').point, [10 + 2 * pitch, 20, thickness + height - 1], 1e-6);
      }
    }
    expect([lost > 5, lost < 30]).toEqual([true, true]);
  });

  it('do not pass to a line that is drawn in place of a deleted one', async () => {
    const drafting = rectangle(0, 0, 40, 30);
    drafting.remove([8]);
    drafting.addShape('line', [4, 1]);
    expect(
      await failureOf([pad('a', 'XY', drafting, 5), sketch('s', 'a/side 8', blank())]),
    ).toMatch(/"a\/side 8" is gone/);
  });

  it('follow a feature that is renamed', async () => {
    const renamed = model().map((feature) => ({
      ...withRenamed(feature, 'boss', 'stud (M4)'),
      name: feature.name.replace(/^boss$/, 'stud (M4)'),
    }));
    expect(
      (
        await rebuilt(
          renamed.map((feature) =>
            feature.body === 'boss' ? { ...feature, body: 'stud (M4)' } : feature,
          ),
          { parameters: PARAMETERS },
        )
      ).failures,
    ).toEqual([]);
  });

  it('rebuild a sketch on a face only if that face has moved', async () => {
    const history = new History(() => expect.unreachable());
    await rebuilt(model(), { parameters: PARAMETERS }, history);
    const { recomputed } = await rebuilt(
      model(),
      { parameters: { ...PARAMETERS, height: 7 } },
      history,
    );
    expect(recomputed).toEqual(['boss', 'row', 'on third', 'edge', 'tip']);
  });
});
