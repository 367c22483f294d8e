<script setup lang="ts">
import ConnectionSection from './ConnectionSection.vue';
import JobSection from './JobSection.vue';
import MacroSection from './MacroSection.vue';
import ProgressSection from './ProgressSection.vue';
import RestartPoints from './RestartPoints.vue';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const station = useStation();
const sending = useSending();
</script>

<template>
  <ConnectionSection />
  <ProgressSection v-if="station.view.job" :job="station.view.job" />
  <JobSection v-if="!sending.isOnJob" />
  <RestartPoints />
  <MacroSection v-if="station.controller === 'grbl'" />
</template>
