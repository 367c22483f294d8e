<!-- Hold and Stop. They go straight to the machine, whatever else the window is in the middle of. -->
<script setup lang="ts">
import { Pause, Play, Square } from '@lucide/vue';
import { control, useStation } from './station.js';

const station = useStation();
</script>

<template>
  <div v-if="station.controller" class="safety" role="group" aria-label="Machine safety">
    <button v-if="station.isHeld" class="button" @click="control('resume')">
      <Play aria-hidden="true" />Resume
    </button>
    <button
      class="button hold"
      title="Slows to a standstill, with the spindle still turning (Esc)"
      @click="control('hold')"
    >
      <Pause aria-hidden="true" />Hold
    </button>
    <button
      class="button stop"
      title="Holds, then stops the spindle and ends the job. It is no emergency stop"
      @click="control('stop')"
    >
      <Square aria-hidden="true" />Stop
    </button>
  </div>
</template>

<style scoped>
.safety {
  display: flex;
  flex: none;
  gap: 6px;
}
.button {
  font-weight: 600;
}
.hold {
  border-color: #d99a1c;
  background: #f2b53a;
  color: #241a03;
}
.stop {
  border-color: #b3261e;
  background: #c9302a;
  color: #ffffff;
}
</style>
