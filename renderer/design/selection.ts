import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useDocument } from '../project/document.js';
import { useModel } from '../project/model.js';
import type { Pick } from '../viewport/picking.js';
import { namesIn } from './history-edits.js';

/** What is chosen in Design, in the order that it was chosen. */
export const useSelection = defineStore('selection', () => {
  const document = useDocument();
  const model = useModel();
  const wanted = shallowRef<readonly string[]>([]);
  /** The face or edge that was clicked, if that is how the feature was chosen. */
  const pick = shallowRef<Pick>();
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

  watch(names, (chosen) => (model.also = chosen));
  watch(
    () => pick.value && model.shapeOf(pick.value.body) !== pick.value.shape,
    (isGone) => isGone && (pick.value = undefined),
  );
  watch(
    () => document.opened,
    () => choose((hidden.value = [])),
    { flush: 'sync' },
  );
  return { names, feature, pick, hidden, visible, choose, click, follow, toggleHidden };
});
