<script setup lang="ts">
import ViewPrompt from '../frame/ViewPrompt.vue';
import { useMouldText } from './text.js';

const program = useMouldText();
</script>

<template>
  <ViewPrompt v-if="program.faults.length > 0"
    >This is the last version that had no fault.</ViewPrompt
  >
</template>
