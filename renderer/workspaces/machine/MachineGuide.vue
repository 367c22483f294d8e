<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import ViewBanner from '../../commands/ViewBanner.vue';
import EmptyState from '../../controls/EmptyState.vue';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const station = useStation();
const sending = useSending();
</script>

<template>
  <EmptyState v-if="!station.controller && !sending.picture" title="No machine is connected">
    Choose its port on the left. The virtual machine behaves as a Grbl does, and can break nothing.
    <template #actions><CommandButton id="machine.connect" look="primary" /></template>
  </EmptyState>
  <ViewBanner v-else-if="station.state === 'Alarm' && station.isFree" command="machine.unlock"
    >An alarm has locked the machine. Home it, or:</ViewBanner
  >
</template>
