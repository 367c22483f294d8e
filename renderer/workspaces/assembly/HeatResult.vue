<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import { plotOf } from '../../../kernel/thermal/plot.js';
import IconButton from '../../controls/IconButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import type { Fact } from '../../forms/measures.js';
import RampLegend from '../../viewport/RampLegend.vue';
import { useAssembly } from './assembly.js';
import { useHeat } from './heat.js';
import { isUnder } from './members.js';

const [assembly, heat] = [useAssembly(), useHeat()];
const degrees = (value: number): string => `${shortNumber(value, 1)} °C`;
const parts = computed(() =>
  (heat.result?.parts ?? []).filter(
    ({ path }) => assembly.chosen.length === 0 || assembly.chosen.some((top) => isUnder(path, top)),
  ),
);
const plot = computed(() => {
  const seconds = heat.result?.moments.at(-1)?.seconds ?? 0;
  const series = parts.value.map(({ path, means }) => ({ name: path, values: means }));
  return seconds > 0 && series.length > 0 ? plotOf(series, seconds) : undefined;
});
const facts = computed((): Fact[] => {
  const sorted = parts.value.toSorted((a, b) => b.means[heat.step] - a.means[heat.step]);
  const told = ({ path, means }: (typeof sorted)[number]): string =>
    `${degrees(means[heat.step])}, ${path}`;
  if (!heat.moment || sorted.length === 0) return [];
  const { sources, toSurroundings, toHeld, stored } = heat.moment.balance;
  const flows = {
    Sources: sources,
    'To outside': toSurroundings,
    'To held parts': toHeld,
    Stored: stored,
  };
  return [
    ['Hottest', told(sorted[0])],
    ['Coldest', told(sorted[sorted.length - 1])],
    ...Object.entries(flows).map(([label, watts]): Fact => [label, `${shortNumber(watts, 1)} W`]),
  ];
});
</script>

<template>
  <PanelSection
    v-if="heat.result && heat.moment"
    :title="plot ? `After ${shortNumber(heat.moment.seconds)} s` : 'Steady temperatures'"
  >
    <template #actions>
      <IconButton :icon="X" label="Put the temperatures away" @click="heat.result = undefined" />
    </template>
    <RampLegend :low="degrees(heat.range[0])" :high="degrees(heat.range[1])" />
    <template v-if="plot">
      <input
        v-model.number="heat.step"
        type="range"
        min="0"
        :max="heat.result.moments.length - 1"
        aria-label="Time"
      />
      <svg
        :viewBox="`0 0 ${plot.width} ${plot.height}`"
        role="img"
        aria-label="Temperature against time"
      >
        <path
          v-for="({ path, colour }, at) in plot.lines"
          :key="at"
          :d="path"
          :stroke="colour ?? 'var(--line)'"
        />
        <text
          v-for="(label, at) in plot.labels"
          :key="at"
          :x="label.x"
          :y="label.y"
          :text-anchor="label.anchor"
          :fill="label.colour ?? 'var(--muted)'"
        >
          {{ label.text }}
        </text>
      </svg>
    </template>
    <FactList :facts="facts" />
  </PanelSection>
</template>

<style scoped>
svg {
  width: 100%;
  height: auto;
  font-size: 12px;
}

path {
  fill: none;
  stroke-width: 1.5;
}
</style>
