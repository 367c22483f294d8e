<script setup lang="ts">
import { Group } from 'three';
import { computed } from 'vue';
import FactList from '../forms/FactList.vue';
import { dots } from './dots.js';
import { COLOURS } from './materials.js';
import { between, factsOf, nameOf } from './measuring.js';
import type { Pick } from './picking.js';
import { boldLines } from './shapes.js';
import { useProp } from './use-stage.js';
import { useView } from './view.js';
import ViewCard from './ViewCard.vue';

const { picks } = defineProps<{ picks: readonly Pick[] }>();
const view = useView();
const apart = computed(() => (picks.length === 2 ? between(picks[0], picks[1]) : undefined));
const corner = computed(() => (view.pointed?.isCorner ? view.pointed.point.toArray().join() : ''));

useProp(
  () => [picks, corner.value],
  () => {
    const span = apart.value && [apart.value.span.start, apart.value.span.end];
    const points = [
      ...(span ?? picks.map(({ point }) => point)),
      ...(view.pointed?.isCorner ? [view.pointed.point] : []),
    ];
    const places = Float32Array.from(points.flatMap((point) => point.toArray()));
    const marks = new Group().add(dots(places, COLOURS.accent));
    return span ? marks.add(boldLines(places.slice(0, 6), COLOURS.accent, 2)) : marks;
  },
);
</script>

<template>
  <ViewCard title="Measure" @close="view.toggleMeasuring">
    <template v-for="(pick, at) in picks" :key="at">
      <p class="clipped name">{{ nameOf(pick) }}</p>
      <FactList :facts="factsOf(pick)" />
    </template>
    <template v-if="apart">
      <p class="name">Between them</p>
      <FactList :facts="apart.facts" />
    </template>
    <p v-else class="faint">
      {{
        picks.length === 0
          ? 'Click a corner, an edge or a face.'
          : 'Click another for the distance.'
      }}
    </p>
  </ViewCard>
</template>

<style scoped>
.name {
  margin-bottom: -4px;
  font-weight: 500;
}
</style>
