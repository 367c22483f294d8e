<script setup lang="ts">
import ViewPrompt from '../../controls/ViewPrompt.vue';
import { useMouldText } from '../../model/mould-text.js';

const program = useMouldText();
</script>

<template>
  <ViewPrompt v-if="program.faults.length > 0"
    >This is the last version that had no fault.</ViewPrompt
  >
</template>
