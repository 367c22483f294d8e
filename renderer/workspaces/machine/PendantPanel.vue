<script setup lang="ts">
import PanelSection from '../../controls/PanelSection.vue';
import JogPad from './JogPad.vue';
import OverrideSection from './OverrideSection.vue';
import PositionReadout from './PositionReadout.vue';
import { useStation } from './station.js';

const station = useStation();
</script>

<template>
  <PanelSection
    v-if="(station.controller ?? station.preferences.controller) === 'dnc'"
    title="Drip feed"
  >
    <p class="muted">The control reports no position. Jog, set zero and press Cycle Start there.</p>
    <p class="muted">
      Hold and Stop here only stop the sending. The control cuts on through what it holds, until you
      press its own Feed Hold.
    </p>
    <p v-if="station.doing" role="status">{{ station.doing }}</p>
  </PanelSection>
  <template v-else>
    <PositionReadout :status="station.view.status" />
    <JogPad v-if="!station.isRunning" />
    <OverrideSection v-if="station.view.status" :status="station.view.status" />
  </template>
</template>
