<!-- What belongs to the machine in every workspace: its sheets, and Esc for Hold. -->
<script setup lang="ts">
import { onScopeDispose } from 'vue';
import ProbeSheet from './ProbeSheet.vue';
import { useSending } from './sending.js';
import SettingsSheet from './SettingsSheet.vue';
import StartSheet from './StartSheet.vue';
import { control, useStation } from './station.js';

const station = useStation();
const sending = useSending();

function holdOnEscape({ key }: KeyboardEvent): void {
  const isMoving =
    station.isRunning || ['Run', 'Jog'].includes(station.state ?? '') || station.view.isMoving;
  if (key === 'Escape' && isMoving) void control('hold');
}

const listening = new AbortController();
window.addEventListener('keydown', holdOnEscape, { capture: true, signal: listening.signal });
onScopeDispose(() => listening.abort());
</script>

<template>
  <StartSheet v-if="sending.check" :key="sending.check.id" :check="sending.check" />
  <ProbeSheet v-if="station.sheet === 'probe' && station.controller" />
  <SettingsSheet v-if="station.sheet === 'settings' && station.controller" />
</template>
