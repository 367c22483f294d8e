<script setup lang="ts">
import { computed } from 'vue';
import { durationText } from '../../cam/gcode/duration-text.js';
import { lineCount } from '../../cam/gcode/listing.js';
import type { Run } from '../../main/api/views.js';
import FactList from '../forms/FactList.vue';
import { counted, measure, type Fact } from '../forms/measures.js';

const { run } = defineProps<{ run: Run }>();

const facts = computed((): Fact[] => {
  const { seconds, listing, removedVolume, leftVolume, stock, against } = run;
  const files = listing.files.length > 1 ? ` in ${counted(listing.files.length, 'file')}` : '';
  const volumes: Fact[] = [
    ['Removes', measure(Math.round(removedVolume), 'mm³')],
    ['Leaves', measure(Math.round(leftVolume), 'mm³')],
  ];
  return [
    ['Runs for', `about ${durationText(seconds)}`],
    ['Length', counted(lineCount(listing), 'line') + files],
    ...volumes.slice(0, Number(Boolean(stock)) + Number(Boolean(against))),
  ];
});
</script>

<template>
  <FactList :facts="facts" />
</template>
