<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import { useProgram } from '../../job/program.js';

const program = useProgram();
</script>

<template>
  <CommandButton v-if="program.run && !program.opened" id="toolpaths.save" look="primary" />
</template>
