import { defineStore } from 'pinia';
import { computed, reactive, ref, toRefs, watchEffect } from 'vue';
import type { Preferences } from '../../main/api/api.js';
import { api } from '../connection/api.js';

export const usePreferences = defineStore('preferences', () => {
  const chosen = reactive<{ -readonly [Key in keyof Preferences]: Preferences[Key] }>({
    theme: 'system',
    unit: 'mm',
    pointer: 'mouse',
  });
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(query.matches);
  query.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  const isDark = computed(() =>
    chosen.theme === 'system' ? systemIsDark.value : chosen.theme === 'dark',
  );
  watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), {
    flush: 'sync',
  });

  function set(changes: Partial<Preferences>): Promise<void> {
    return api.setPreferences({ ...Object.assign(chosen, changes) });
  }

  return { ...toRefs(chosen), isDark, set };
});
