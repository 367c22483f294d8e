<!-- The sheets of the chosen flat pattern, beside the 3D view. -->
<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { clamp, length2 } from '../../../../kernel/geometry/scalar.js';
import { subtract2d, lerp2d, toward, type Vec } from '../../../../kernel/geometry/vector2.js';
import { useNotices } from '../../../controls/notices.js';
import { FlatPicture, type Looking } from './flat-picture.js';
import { useLinked } from './linked.js';

/** A press that moves fewer pixels than this is a click. */
const MIN_DRAG = 4;

const linked = useLinked();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
const size = shallowRef<Vec>([1, 1]);
/** Until the user moves it, the view fits the sheets. */
const moved = shallowRef<Looking>();
const travelled = ref(0);

const picture = computed(() => linked.pattern && new FlatPicture(linked.pattern, linked.colours));
const looking = computed((): Looking => {
  const [low, high] = picture.value?.extent ?? [
    [0, 0],
    [1, 1],
  ];
  const scale =
    0.95 * Math.min(...subtract2d(high, low).map((length, axis) => size.value[axis] / length));
  return moved.value ?? { middle: lerp2d(low, high, 0.5), scale };
});

function placeOf({ offsetX, offsetY }: MouseEvent): Vec {
  const { middle, scale } = looking.value;
  return toward(middle, [offsetX - size.value[0] / 2, size.value[1] / 2 - offsetY], 1 / scale);
}

function zoom(event: WheelEvent): void {
  const { middle, scale: old } = looking.value;
  const scale = clamp(old * Math.exp(-event.deltaY / 500), 0.02, 100);
  moved.value = { middle: lerp2d(placeOf(event), middle, old / scale), scale };
}

function pan({ buttons, movementX, movementY }: PointerEvent): void {
  if (buttons === 0 || (travelled.value += length2(movementX, movementY)) < MIN_DRAG) return;
  const { middle, scale } = looking.value;
  moved.value = { middle: toward(middle, [-movementX, movementY], 1 / scale), scale };
}

function click(event: MouseEvent): void {
  if (travelled.value < MIN_DRAG)
    linked.click(picture.value?.halfAt(placeOf(event))).catch(useNotices().report);
}

watch(canvas, (element, _, onCleanup) => {
  moved.value = undefined;
  if (!element) return;
  const observer = new ResizeObserver(
    () => (size.value = [element.clientWidth, element.clientHeight]),
  );
  observer.observe(element);
  onCleanup(() => observer.disconnect());
});

watchEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  [context.canvas.width, context.canvas.height] = size.value.map((side) => side * devicePixelRatio);
  picture.value?.draw(context, looking.value);
});
</script>

<template>
  <section v-if="picture" class="beside">
    <canvas
      ref="canvas"
      role="img"
      aria-label="Flat view"
      title="Drag to pan, and scroll to zoom"
      @wheel.prevent="zoom"
      @pointerdown="travelled = 0"
      @pointermove="pan"
      @click="click"
    />
    <button v-if="moved" class="button" @click="moved = undefined">Fit the sheets</button>
  </section>
</template>

<style scoped>
section {
  position: relative;
  flex: 1;
  background: color-mix(in srgb, var(--ground), gray 18%);
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}

button {
  position: absolute;
  right: 12px;
  bottom: 12px;
}
</style>
