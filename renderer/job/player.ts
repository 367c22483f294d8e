import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { clamp } from '../../kernel/geometry/scalar.js';
import { useFrame } from '../controls/frame.js';
import { positionAt, secondsAt, segmentAt, segmentsOfLine } from './positions.js';
import { useProgram } from './program.js';

export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
/** A run first plays at the speed that shows all of it in about this long. */
const SHOWING_SECONDS = 45;

/** Where the simulation is in its program, and how it is shown. */
export const usePlayer = defineStore('player', () => {
  const program = useProgram();
  const frame = useFrame();
  const position = ref(0);
  /** The line that was chosen, which may make no move. While playing, the line follows the position. */
  const chosenLine = ref<number>();
  const isPlaying = ref(false);
  const speed = ref(1);
  const shows = shallowRef({ colours: true, path: false, tool: true, stock: true });

  const path = computed(() => program.run?.path);
  const seconds = computed(() => (path.value ? secondsAt(path.value, position.value) : 0));
  const duration = computed(() => path.value?.times[path.value.count] ?? 0);
  const line = computed(
    () => chosenLine.value ?? path.value?.lines[segmentAt(position.value)] ?? 1,
  );

  function goTo(next: number): void {
    position.value = clamp(next, 0, path.value?.count ?? 0);
    chosenLine.value = undefined;
  }

  function goToSeconds(next: number): void {
    if (path.value) goTo(positionAt(path.value, next));
  }

  /** Stops just after the line has run. */
  function goToLine(next: number): void {
    if (!path.value) return;
    isPlaying.value = false;
    goTo(segmentsOfLine(path.value, next)[1]);
    chosenLine.value = next;
  }

  function stopAt(next: number): void {
    isPlaying.value = false;
    goTo(next);
  }

  function playFromStart(): void {
    goTo(0);
    isPlaying.value = true;
  }

  function toggle(): void {
    if (!isPlaying.value && position.value === path.value?.count) playFromStart();
    else isPlaying.value = !isPlaying.value;
  }

  let frameRequest = 0;
  watch(isPlaying, (plays) => {
    cancelAnimationFrame(frameRequest);
    let last = performance.now();
    const advance = (): void => {
      const now = performance.now();
      // A window that was hidden goes on from where it was.
      goToSeconds(seconds.value + (speed.value * Math.min(now - last, 500)) / 1000);
      last = now;
      if (position.value === path.value?.count) isPlaying.value = false;
      else frameRequest = requestAnimationFrame(advance);
    };
    if (plays) frameRequest = requestAnimationFrame(advance);
  });

  watch(
    () => program.run,
    (run) => {
      stopAt(run?.path.count ?? 0);
      speed.value =
        SPEEDS.find((factor) => duration.value / factor <= SHOWING_SECONDS) ??
        SPEEDS[SPEEDS.length - 1];
    },
    { immediate: true, flush: 'sync' },
  );
  watch(
    () => frame.workspace,
    (workspace) => workspace === 'simulate' || (isPlaying.value = false),
  );

  return {
    position,
    line,
    chosenLine,
    isPlaying,
    speed,
    shows,
    seconds,
    duration,
    goToSeconds,
    goToLine,
    stopAt,
    playFromStart,
    toggle,
  };
});
