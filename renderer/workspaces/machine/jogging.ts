import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { MILLIMETRES_PER } from '../../../kernel/geometry/units.js';
import { times, type Point } from '../../../kernel/geometry/vector.js';
import { JOG_LEASE_MILLISECONDS } from '../../../main/api/machine.js';
import { useNotices } from '../../controls/notices.js';
import { usePreferences } from '../../controls/preferences.js';
import { control, useStation } from './station.js';

const STEPS = { mm: [0.01, 0.1, 1, 10], in: [0.001, 0.01, 0.1, 0.5] };

export const JOG_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowUp: [0, 1, 0],
  ArrowDown: [0, -1, 0],
  PageUp: [0, 0, 1],
  PageDown: [0, 0, -1],
};

/** A continuous jog lasts only while this window keeps asking for it, so a frozen or closed one stops it. */
export const useJogging = defineStore('jogging', () => {
  const preferences = usePreferences();
  const station = useStation();
  /** An index into `steps`. */
  const step = ref<number | 'continuous'>(2);
  const feed = ref(1000);
  const byKeys = ref(false);
  const steps = computed(() => STEPS[preferences.unit]);
  let held: { readonly press: number; readonly timer: number } | undefined;
  let lastPress = 0;

  function release(): void {
    if (!held) return;
    clearInterval(held.timer);
    void control('endJog', held.press);
    held = undefined;
  }

  /** Ends a continuous jog, and also a step that is still under way. */
  function stop(): void {
    release();
    if (station.state === 'Jog') void control('endJog', lastPress);
  }

  function press(direction: Point): void {
    release();
    if (!station.canJog) return;
    if (step.value !== 'continuous') {
      void control(
        'step',
        times(direction, steps.value[step.value] * MILLIMETRES_PER[preferences.unit]),
        feed.value,
      );
      return;
    }
    // Presses are numbered from the clock, so that the numbers still rise after a reload.
    const number = (lastPress = Math.max(lastPress + 1, Date.now()));
    const renew = (): void =>
      void control('keepJogging', number, direction, feed.value).catch((error: unknown) => {
        if (held?.press === number) release();
        useNotices().report(error);
      });
    held = { press: number, timer: window.setInterval(renew, JOG_LEASE_MILLISECONDS / 4) };
    renew();
  }

  return { step, steps, feed, byKeys, press, release, stop };
});
