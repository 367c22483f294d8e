<script setup lang="ts">
import { computed } from 'vue';
import { durationText } from '../../../cam/gcode/duration-text.js';
import type { JobState, JobView } from '../../../main/api/machine.js';
import NoteList from '../../controls/NoteList.vue';
import type { Tone } from '../../controls/notices.js';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import type { Fact } from '../../forms/measures.js';
import { grouped } from '../../forms/quantity.js';
import { useSending } from './sending.js';

const STATES: Readonly<Record<JobState, readonly [title: string, tone: Tone]>> = {
  running: ['Running', 'warning'],
  held: ['Held', 'warning'],
  stopping: ['Stopping', 'warning'],
  'tool-change': ['Tool change', 'warning'],
  done: ['Done', 'good'],
  stopped: ['Stopped', 'warning'],
  failed: ['Failed', 'bad'],
};

const { job } = defineProps<{ job: JobView }>();
const sending = useSending();

const canResume = computed(
  () =>
    ['tool-change', 'stopped', 'failed'].includes(job.state) &&
    sending.restartPoints.some(({ key }) => key === job.key),
);
const facts = computed((): Fact[] => [
  ['Line', `${grouped(job.line)} of ${grouped(job.lines)}`],
  ...(job.state === 'done' ? [] : [['Time left', durationText(job.secondsLeft)] as const]),
]);
</script>

<template>
  <PanelSection title="Job">
    <p class="heading">
      <b role="status" aria-label="Job state">{{ STATES[job.state][0] }}</b>
      <span class="clipped spring muted" :title="job.name">{{ job.name }}</span>
      <span>{{ Math.floor(100 * job.fraction) }} %</span>
    </p>
    <div
      class="bar"
      role="progressbar"
      aria-label="Job progress"
      :aria-valuenow="Math.floor(100 * job.fraction)"
    >
      <div :style="{ width: `${100 * job.fraction}%` }" />
    </div>
    <FactList :facts="facts" />
    <NoteList v-if="job.message" :tone="STATES[job.state][1]" :notes="[job.message]" />
    <button
      v-if="canResume && job.key"
      class="button primary"
      :disabled="!sending.canStart"
      @click="sending.checkFirst({ kept: job.key })"
    >
      Check and resume…
    </button>
  </PanelSection>
</template>

<style scoped>
.heading {
  display: flex;
  gap: 8px;
}
b {
  font-weight: 600;
}
.bar {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}
.bar > div {
  height: 100%;
  background: var(--accent);
}
</style>
