import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Field } from '../../main/api/forms.js';
import { useDocument } from '../project/document.js';
import type { Pick } from '../viewport/picking.js';
import { namesIn } from './history-edits.js';
import { useModel } from './model.js';
import { selectableFor } from './references.js';

/** What is chosen in Design, in the order that it was chosen. */
export const useSelection = defineStore('selection', () => {
  const document = useDocument();
  const model = useModel();
  const wanted = shallowRef<readonly string[]>([]);
  /** The face or edge that was clicked, if that is how the feature was chosen. */
  const pick = shallowRef<Pick>();
  /** The regions that were clicked, if that is how a sketch was chosen. */
  const regions = shallowRef<readonly string[]>([]);
  /** The field of the chosen feature that clicks in the view go to. */
  const selecting = shallowRef<Field>();
  /** Which of the chosen feature's points is being dragged. */
  const handle = shallowRef<number>();
  const hidden = shallowRef<readonly string[]>([]);

  const names = computed(() =>
    wanted.value.filter((name) => namesIn(document.project).includes(name)),
  );
  const feature = computed(() =>
    names.value.length === 1
      ? document.project.features.find(({ name }) => name === names.value[0])
      : undefined,
  );
  const visible = computed(() => model.view.results.filter((name) => !hidden.value.includes(name)));

  const toggled = (list: readonly string[], name: string): string[] =>
    list.includes(name) ? list.filter((other) => other !== name) : [...list, name];

  function choose(chosen: readonly string[], picked?: Pick): void {
    wanted.value = chosen;
    pick.value = picked;
    regions.value = [];
    selecting.value = handle.value = undefined;
  }

  function clickRegion(sketch: string, region: string, adds: boolean): void {
    const earlier = adds && feature.value?.name === sketch ? regions.value : [];
    choose([sketch]);
    regions.value = toggled(earlier, region);
  }

  function click(name: string, adds: boolean): void {
    choose(adds ? toggled(names.value, name) : [name]);
  }

  function follow(from: string, to: string): void {
    for (const list of [wanted, hidden])
      list.value = list.value.map((name) => (name === from ? to : name));
  }

  function toggleHidden(name: string): void {
    hidden.value = toggled(hidden.value, name);
  }

  /** A feature that is still waiting for its first edge has not failed yet. */
  const failures = computed(() => {
    const value: unknown =
      feature.value && selecting.value && Reflect.get(feature.value, selecting.value.key);
    const isWaiting =
      selecting.value?.control === 'edges' && Array.isArray(value) && value.length === 0;
    return model.view.failures.filter((one) => !isWaiting || one.feature !== feature.value?.name);
  });

  /** What the chosen feature's fields can name. */
  const sources = computed(() => {
    if (!feature.value) return [];
    const sketch = 'sketch' in feature.value ? [feature.value.sketch] : [];
    return [...sketch, ...(selecting.value ? selectableFor(feature.value, selecting.value) : [])];
  });

  /** Operations show the sketches that they follow. */
  const atHand = computed(() => {
    const followed = document.project.setups.flatMap(({ operations = [] }) =>
      operations.flatMap(({ sketch = [], boundary = [] }) => [sketch, boundary].flat()),
    );
    return [...names.value, ...sources.value, ...followed];
  });

  watch(
    () => JSON.stringify(atHand.value),
    () => (model.also = atHand.value),
    { immediate: true },
  );
  watch(feature, (chosen) => chosen || (selecting.value = undefined));
  watch(
    () => pick.value && model.shapeOf(pick.value.body) !== pick.value.shape,
    (isGone) => isGone && (pick.value = undefined),
  );
  watch(
    () => document.opened,
    () => choose((hidden.value = [])),
    { flush: 'sync' },
  );
  return {
    names,
    feature,
    pick,
    regions,
    selecting,
    handle,
    failures,
    hidden,
    visible,
    choose,
    click,
    clickRegion,
    follow,
    toggleHidden,
  };
});
