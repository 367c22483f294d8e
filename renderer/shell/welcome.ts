import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Welcome } from '../../main/api/api.js';
import { api } from '../connection/api.js';
import { useDocument } from '../project/document.js';

/** What can be opened without a dialog: examples, recent projects and work that a crash left. */
export const useWelcome = defineStore('welcome', () => {
  const document = useDocument();
  const offers = shallowRef<Welcome>({ examples: [], recent: [], recoverable: [] });

  async function refresh(): Promise<void> {
    offers.value = await api.welcome();
  }

  watch([() => document.opened, () => document.state?.name, () => document.state?.file], refresh, {
    immediate: true,
  });
  return { offers, refresh };
});
