import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';

import { useFrame } from '../controls/frame.js';
import { type Step, useDocument } from '../project/document.js';
import { useSelection } from './selection.js';

/**
 * A feature that has been added and not yet accepted. It is already in the project, so a crash
 * loses none of it. Going on to anything else accepts it.
 */
export const useTrial = defineStore('trial', () => {
  const document = useDocument();
  const selection = useSelection();
  const frame = useFrame();
  const trial = shallowRef<{ readonly name: string; readonly adding: Step }>();
  const isOn = computed(
    () => trial.value !== undefined && document.past.includes(trial.value.adding),
  );

  /** A trial begins just after the edit that added its feature. */
  function begin(name: string): void {
    trial.value = { name, adding: document.past[document.past.length - 1] };
  }

  /** An accepted feature becomes one step to undo, however many changes it took. */
  async function accept(): Promise<boolean> {
    const ended = trial.value;
    if (!ended) return false;
    trial.value = selection.selecting = undefined;
    return document.squashFrom(ended.adding);
  }

  /** Redo brings a cancelled feature back. */
  async function cancel(): Promise<void> {
    if (await accept()) await document.undo();
  }

  watch(
    () => frame.workspace === 'design' && selection.feature?.name === trial.value?.name,
    (isInHand) => isInHand || void accept(),
  );

  return { isOn, begin, accept, cancel };
});
