<!-- Says that what the viewport shows is not the whole truth, and offers the remedy. -->
<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import CommandButton from './CommandButton.vue';

defineProps<{ command: string }>();
</script>

<template>
  <div class="floating" role="status">
    <TriangleAlert class="warning" aria-hidden="true" />
    <span><slot /></span>
    <CommandButton :id="command" look="button" />
  </div>
</template>

<style scoped>
div {
  position: absolute;
  top: 12px;
  display: flex;
  align-items: center;
  gap: 8px;
  max-width: calc(100% - 260px);
  padding: 5px 5px 5px 12px;
}
</style>
