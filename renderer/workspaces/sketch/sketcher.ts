import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';

import { BASE_PLANES } from '../../../kernel/geometry/frame.js';
import { Drafting } from '../../../kernel/sketch/drafting.js';
import { Entities, type Entity, type Sketch } from '../../../kernel/sketch/sketch.js';
import type { Click, ToolName, ToolOptions } from '../../../kernel/sketch/tools.js';
import { useFrame } from '../../controls/frame.js';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { useDocument } from '../../project/document.js';

/** What a click does. */
export type Mode = ToolName | 'select' | 'trim' | 'project' | 'dimension' | 'mirror';

const NO_SKETCH: Sketch = { entities: [], constraints: [] };

/** The sketch that is open, and what is being done to it. */
export const useSketcher = defineStore('sketcher', () => {
  const [document, model, window] = [useDocument(), useModel(), useFrame()];
  const mode = ref<Mode>('select');
  /** These are the clicks made so far for the shape in hand. */
  const clicks = shallowRef<readonly Click[]>([]);
  const options = reactive<ToolOptions>({ sides: 6, text: 'Text', textSize: 10 });
  const wanted = shallowRef<readonly number[]>([]);
  /** The constraint that is chosen, by its place in the list. */
  const rule = ref<number>();
  /** Where everything is while something is being dragged. */
  const dragged = shallowRef<Entity[]>();
  const frame = shallowRef(BASE_PLANES.XY);
  let queue: Promise<unknown> = Promise.resolve();
  let waiting = 0;

  const feature = computed(() => {
    const found = document.project.features.find(({ name }) => name === model.sketching);
    return window.workspace === 'sketch' && found?.type === 'sketch' ? found : undefined;
  });
  const sheet = computed(() => feature.value && model.sheetOf(feature.value.name));
  /** While the kernel is at work, its last answer is to an older question. */
  const solved = computed(() =>
    model.isBuilding || model.isBehind ? undefined : sheet.value?.solved,
  );
  const sketch = computed((): Sketch => {
    const saved = feature.value ?? NO_SKETCH;
    const latest = dragged.value ?? solved.value?.entities;
    const isSame =
      latest?.length === saved.entities.length &&
      latest.every(({ id }, at) => id === saved.entities[at].id);
    return isSame ? { ...saved, entities: latest } : saved;
  });
  const entities = computed(() => new Entities(sketch.value.entities));
  // This does not read `entities`, since every command would then be made anew for each step of a drag.
  const chosen = computed(() =>
    wanted.value.filter(
      (id) => id <= 0 || feature.value?.entities.some((entity) => entity.id === id),
    ),
  );

  /** Each click waits for the sketch that the one before has made, however fast they come. */
  function inOrder<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(model.settled).then(work);
    waiting++;
    queue = result.catch(() => undefined).finally(() => waiting--);
    return result;
  }

  /** Calls `start` in its turn. The work that it puts in order is done there too, ahead of whatever has come since. */
  function asOneTurn(start: () => void): Promise<unknown> {
    return inOrder(() => {
      const later = queue;
      queue = Promise.resolve();
      try {
        start();
        return queue;
      } finally {
        queue = later;
      }
    });
  }

  /** This is called only from within `inOrder`. The change starts from where the solver left everything. */
  async function apply(label: string, edit: (drafting: Drafting) => void): Promise<void> {
    const [name, from] = [feature.value?.name, sketch.value.entities];
    if (name === undefined) return;
    await document.edit(label, ({ project }) => {
      edit(
        new Drafting(
          Object.assign(featureIn(project, name) as Sketch, { entities: structuredClone(from) }),
        ),
      );
    });
    dragged.value = undefined;
    await model.settled();
  }

  function change(label: string, edit: (drafting: Drafting) => void): Promise<void> {
    return inOrder(() => apply(label, edit));
  }

  function choose(ids: readonly number[], constraint?: number): void {
    wanted.value = ids;
    rule.value = constraint;
  }

  function setMode(next: Mode): void {
    mode.value = next;
    clicks.value = [];
    if (next !== 'mirror' && next !== 'select') choose([]);
  }

  function take(next: Mode): Promise<void> {
    return inOrder(() => setMode(next));
  }

  /** Esc drops the shape in hand, then the tool, then what is chosen. */
  function stepBack(): Promise<void> {
    return inOrder(() => {
      if (clicks.value.length > 0) clicks.value = [];
      else if (mode.value !== 'select') mode.value = 'select';
      else choose([]);
    });
  }

  function finish(): Promise<void> {
    return inOrder(() => void (window.workspace = 'design'));
  }

  watch(sheet, (now) => now && (frame.value = now.frame), { flush: 'sync', immediate: true });
  // Each sketch is opened with no tool in hand and nothing selected.
  watch(
    () => feature.value?.name,
    () => {
      mode.value = 'select';
      clicks.value = [];
      choose([]);
    },
    { flush: 'sync' },
  );
  // Undo may take away the point that a line was to go on from, or the sketch itself.
  watch(
    () => document.future,
    ({ length }) => {
      if (length === 0) return;
      clicks.value = [];
      rule.value = undefined;
    },
  );
  watch(feature, (now) => {
    if (!now && window.workspace === 'sketch') window.workspace = 'design';
  });

  return {
    mode,
    clicks,
    options,
    rule,
    dragged,
    frame,
    feature,
    sheet,
    solved,
    sketch,
    entities,
    chosen,
    isBusy: () => waiting > 0,
    inOrder,
    asOneTurn,
    apply,
    change,
    choose,
    setMode,
    take,
    stepBack,
    finish,
  };
});
