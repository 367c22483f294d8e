<script setup lang="ts">
import type { Override, Status } from '../../../main/api/machine.js';
import PanelSection from '../../controls/PanelSection.vue';
import { control } from './station.js';

const ROWS = [
  ['feed', 'Feed', ['-10', '-1', '=100', '+1', '+10']],
  ['rapid', 'Rapid', ['=25', '=50', '=100']],
  ['spindle', 'Spindle', ['-10', '-1', '=100', '+1', '+10']],
] as const;

defineProps<{ status: Status }>();
</script>

<template>
  <PanelSection title="Overrides">
    <template #actions>
      <button
        class="quiet"
        :aria-pressed="status.accessories.includes('F')"
        @click="control('override', 'flood')"
      >
        Coolant
      </button>
    </template>
    <div
      v-for="([kind, title, changes], at) in ROWS"
      :key="title"
      class="row"
      role="group"
      :aria-label="`${title} override`"
    >
      <span class="muted">{{ title }}</span>
      <output
        :class="{ warning: status.overrides[at] !== 100 }"
        :aria-label="`${title} override now`"
        >{{ status.overrides[at] }} %</output
      >
      <button
        v-for="change in changes"
        :key="change"
        class="button"
        :aria-label="`${title} ${change} %`"
        @click="control('override', `${kind}${change}` as Override)"
      >
        {{ change.replace('=', '').replace('-', '−') }}
      </button>
    </div>
  </PanelSection>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 3px;
}
span,
output {
  flex: none;
  width: 47px;
}
.button {
  flex: 1;
  height: 24px;
  padding: 0;
  font-size: 11.5px;
}
</style>
