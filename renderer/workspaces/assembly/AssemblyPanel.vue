<script setup lang="ts">
import { computed } from 'vue';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import CommandButton from '../../commands/CommandButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import { type Fact, measure, measureAll } from '../../forms/measures.js';
import { grouped } from '../../forms/quantity.js';
import { useAssembly } from './assembly.js';
import ElementSection from './ElementSection.vue';
import HeatResult from './HeatResult.vue';
import HeatSection from './HeatSection.vue';
import MemberProperties from './MemberProperties.vue';
import { isUnder } from './members.js';

const MAX_CONTACTS_LISTED = 30;
const assembly = useAssembly();
const path = computed(() => (assembly.chosen.length === 1 ? assembly.chosen[0] : undefined));

const figures = (values: readonly number[]): string =>
  values.map((one) => grouped(Math.abs(one) < 5e-4 ? 0 : Number(one.toPrecision(4)), 3)).join(', ');

const mass = computed((): Fact[] => {
  const own =
    path.value === undefined ? assembly.view.whole : assembly.placements.get(path.value)?.mass;
  if (!own || assembly.chosen.length > 1) return [];
  const [x, y, z] = own.inertia.map((row) => row.map((one) => one / 100));
  return [
    ['Mass', `${Number(own.mass.toPrecision(5))} kg`],
    ['Centre', measureAll(own.center, ', ', 2)],
    ['Ixx, Iyy, Izz', `${figures([x[0], y[1], z[2]])} kg·cm²`],
    ['Ixy, Iyz, Izx', `${figures([x[1], y[2], z[0]])} kg·cm²`],
    ...own.principalAxes.map((axis, at): Fact => [
      `Principal ${at + 1}`,
      `${figures([own.principalMoments[at] / 100])} about ${axis.map((part) => shortNumber(part, 2)).join(', ')}`,
    ]),
  ];
});

const contacts = computed(() =>
  assembly.view.pairs
    .flatMap(({ a, b, area, clash }): Fact[] => {
      const outside = [a, b].filter((part) => !isUnder(part, path.value ?? ''));
      return !clash && outside.length === 1 ? [[outside[0], measure(area, 'mm²')]] : [];
    })
    .slice(0, MAX_CONTACTS_LISTED),
);
const gap = computed((): Fact[] =>
  assembly.gap
    ? [
        ['Clearance', measure(assembly.gap.distance)],
        ['Between', `${assembly.gap.a} and ${assembly.gap.b}`],
      ]
    : [],
);
</script>

<template>
  <HeatResult />
  <MemberProperties v-if="path !== undefined" :key="path" :path="path" />
  <PanelSection v-if="mass.length > 0" title="Mass"><FactList :facts="mass" /></PanelSection>
  <PanelSection v-if="contacts.length > 0" title="Touches"
    ><FactList :facts="contacts"
  /></PanelSection>
  <PanelSection v-if="path === undefined && assembly.parts.length > 0" title="Fit">
    <label
      >Explode <input v-model.number="assembly.exploded" type="range" min="0" max="2" step="0.05"
    /></label>
    <CommandButton id="assembly.clearance" look="button" />
    <FactList v-if="gap.length > 0" :facts="gap" />
  </PanelSection>
  <template v-if="assembly.chosen.length === 0 && assembly.parts.length > 0">
    <HeatSection />
    <ElementSection />
  </template>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: 92px minmax(0, 1fr);
  gap: 8px;
  color: var(--muted);
}
</style>
