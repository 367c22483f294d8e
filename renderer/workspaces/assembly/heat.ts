import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { HeatView } from '../../../main/api/assembly.js';
import { api } from '../../connection/api.js';
import { useDocument } from '../../project/document.js';

/** The temperatures that were last found. Any edit puts them away, since they may no longer hold. */
export const useHeat = defineStore('heat', () => {
  const document = useDocument();
  const result = shallowRef<HeatView>();
  const step = ref(0);
  const moment = computed(() => result.value?.moments.at(step.value));
  /** The range covers the whole run, so that a colour means the same at every moment. */
  const range = computed(() =>
    (result.value?.moments ?? []).reduce(
      (ends, { temperatures }) =>
        temperatures.reduce(([low, high], one) => [Math.min(low, one), Math.max(high, one)], ends),
      [Infinity, -Infinity],
    ),
  );

  async function solve(isTransient: boolean): Promise<void> {
    const project = await document.inTurn(() => document.project);
    const found = await api.heat(isTransient);
    if (project !== document.project) return;
    result.value = found;
    step.value = found.moments.length - 1;
  }

  watch(
    () => document.project,
    () => (result.value = undefined),
  );
  return { result, step, moment, range, solve };
});
