<script setup lang="ts">
import { StepForward, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { RestartPointView } from '../../../main/api/machine.js';
import { useFrame } from '../../controls/frame.js';
import IconButton from '../../controls/IconButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { grouped } from '../../forms/quantity.js';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const sending = useSending();
const station = useStation();
const others = computed(() => (station.isRunning ? [] : sending.restartPoints));

function detailOf({ line, lines, at, isVirtual }: RestartPointView): string {
  const when = new Date(at).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'short' });
  return `Line ${grouped(line)} of ${grouped(lines)}, ${when}${isVirtual ? ', virtual' : ''}`;
}

async function forget({ key, name }: RestartPointView): Promise<void> {
  if (
    await useFrame().ask({
      title: `Forget the restart point of ${name}?`,
      detail: 'This cannot be undone.',
      answers: ['Forget it'],
    })
  )
    await sending.forget(key);
}
</script>

<template>
  <PanelSection v-if="others.length > 0" title="Restart points">
    <div v-for="job in others" :key="job.key" class="job">
      <div class="spring clipped">
        <p class="clipped" :title="job.name">{{ job.name }}</p>
        <p class="faint clipped" :title="detailOf(job)">{{ detailOf(job) }}</p>
      </div>
      <IconButton
        :icon="StepForward"
        :label="`Resume ${job.name}`"
        :disabled="!sending.canStart || station.controller !== 'grbl'"
        @click="sending.checkFirst({ kept: job.key })"
      />
      <IconButton :icon="Trash2" :label="`Forget ${job.name}`" @click="forget(job)" />
    </div>
  </PanelSection>
</template>

<style scoped>
.job {
  display: flex;
  align-items: center;
  margin-right: -6px;
}
.quiet {
  padding: 0 6px;
}
</style>
