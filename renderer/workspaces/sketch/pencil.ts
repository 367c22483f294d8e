import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';

import { InputError } from '../../../kernel/errors/input-error.js';
import type { Curve } from '../../../kernel/geometry/planar/curve.js';
import { distance2d, type Vec } from '../../../kernel/geometry/vector2.js';
import { Drafting } from '../../../kernel/sketch/drafting.js';
import { ORIGIN, shapesIn } from '../../../kernel/sketch/sketch.js';
import { type Click, type ToolName, TOOLS } from '../../../kernel/sketch/tools.js';
import { usePreferences } from '../../controls/preferences.js';
import { readField } from '../../forms/quantity.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';
import { useSketcher } from './sketcher.js';
import { curvesIn, type Pointer, snapAt } from './snapping.js';

const PLACE = ['X', 'Y'];

/** Draws with the tool in hand: by clicks, by typed sizes, or by both. */
export const usePencil = defineStore('pencil', () => {
  const [sketcher, document, preferences] = [useSketcher(), useDocument(), usePreferences()];
  const pointer = shallowRef<Pointer>({ at: [10, 10], reach: 0, step: 1 });
  const typed = ref(['', '']);
  const tool = computed(() =>
    sketcher.mode in TOOLS ? TOOLS[sketcher.mode as ToolName] : undefined,
  );

  /** What can be typed for the next click: its sizes, or else its place. */
  const fields = computed(() => {
    const sizes = tool.value?.clicks[sketcher.clicks.length] ?? [];
    return sizes.length > 0 ? sizes : PLACE;
  });

  function clickFor(where: Pointer, texts: readonly string[]): Click {
    const earlier = sketcher.clicks.map(({ at }) => at);
    const isStraight = earlier.length === 1 && ['line', 'slot'].includes(sketcher.mode);
    const snap = snapAt(sketcher.sketch, where, isStraight ? earlier[0] : undefined);
    const isPlace = fields.value === PLACE;
    const quantity = {
      unit: 'mm',
      keepsExpression: true,
      least: isPlace ? undefined : Number.MIN_VALUE,
    };
    const sizes = fields.value.map((_, at) =>
      readField(texts[at], quantity, preferences.unit, document.evaluate),
    );
    if (sizes.every((size) => size === undefined)) return snap;
    const values = sizes.map((size) => (size === undefined ? undefined : document.evaluate(size)));
    if (isPlace) {
      const at: Vec = [values[0] ?? snap.at[0], values[1] ?? snap.at[1]];
      return sizes.every((size) => size === 0) ? { at, point: ORIGIN } : { at, typed: sizes };
    }
    const at = tool.value?.sized?.(earlier, snap.at, values) ?? snap.at;
    return distance2d(at, snap.at) < 1e-9 ? { ...snap, sizes } : { at, sizes };
  }

  /** The next click and the shape that it would make, unless what has been typed so far means nothing. */
  const preview = computed((): { click?: Click; curves: Curve[] } => {
    if (!tool.value) return { curves: [] };
    let click: Click | undefined;
    try {
      click = clickFor(pointer.value, typed.value);
      const clicks = [...sketcher.clicks, click];
      if (clicks.length < 2) return { click, curves: [] };
      const { entities, lastId } = sketcher.sketch;
      const scratch = { entities: [...entities], constraints: [], lastId };
      (clicks.length < tool.value.clicks.length ? TOOLS.line : tool.value).draw(
        new Drafting(scratch),
        clicks,
        sketcher.options,
      );
      const old = new Set(entities.map(({ id }) => id));
      return {
        click,
        curves: curvesIn(scratch)
          .filter(({ id }) => !old.has(id))
          .map(({ curve }) => curve),
      };
    } catch (error) {
      if (error instanceof InputError) return { click, curves: [] };
      throw error;
    }
  });

  async function draw(clicks: readonly Click[], closed = false): Promise<void> {
    const { mode } = sketcher;
    await sketcher.apply(`drawing ${mode === 'text' ? mode : `the ${mode}`}`, (drafting) =>
      tool.value?.draw(drafting, clicks, { ...sketcher.options, closed }),
    );
    // Lines go on from one another until one ends on a point that was there.
    const end =
      mode === 'line' && clicks[1].point === undefined
        ? shapesIn(sketcher.sketch).at(-1)?.points[1]
        : undefined;
    sketcher.clicks = end === undefined ? [] : [{ at: sketcher.entities.at(end), point: end }];
  }

  /** A click, or Enter. A spline ends at a second click on its last point or on its first, or at Enter with nothing typed. */
  function place(isKey = false): Promise<void> {
    const where = pointer.value;
    return sketcher.inOrder(async () => {
      const texts = typed.value;
      typed.value = ['', ''];
      // Keys that were held until now may have put the focus in a field since the click.
      if (texts.some(Boolean)) useView().stage?.canvas.focus();
      if (!tool.value) return;
      const { clicks, mode } = sketcher;
      const click = clickFor(where, texts);
      const isTyped = texts.some((text) => text.trim() !== '');
      const isAt = (other?: Click): boolean =>
        other !== undefined && distance2d(other.at, click.at) <= (isTyped ? 1e-6 : where.reach);
      if (mode === 'spline' && clicks.length > 2 && isAt(clicks[0])) return draw(clicks, true);
      if (isAt(clicks.at(-1)) || (isKey && !isTyped && mode === 'spline')) {
        if (mode === 'spline' && clicks.length > 1) await draw(clicks);
        if (mode === 'line') sketcher.clicks = [];
      } else if (clicks.length + 1 === tool.value.clicks.length) await draw([...clicks, click]);
      else sketcher.clicks = [...clicks, click];
    });
  }

  watch(tool, (now) => now || (typed.value = ['', '']));

  return { pointer, typed, tool, fields, preview, place };
});
