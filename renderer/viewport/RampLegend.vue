<script setup lang="ts">
import { RAMP } from '../../kernel/display/face-colours.js';

defineProps<{ low: string; high: string }>();
</script>

<template>
  <div class="faint">
    {{ low }}
    <i :style="{ background: `linear-gradient(90deg, ${RAMP.join()})` }" />
    {{ high }}
  </div>
</template>

<style scoped>
div {
  display: flex;
  align-items: center;
  gap: 6px;
}

i {
  flex: 1;
  height: 10px;
  border-radius: 3px;
}
</style>
