<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string }>();
</script>

<template>
  <button class="quiet" :aria-label="label" :title="label">
    <component :is="icon" aria-hidden="true" />
  </button>
</template>

<style scoped>
button {
  width: 24px;
  height: 24px;
  padding: 0;
  color: var(--muted);
}
</style>
