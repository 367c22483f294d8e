<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from '../controls/IconButton.vue';

defineProps<{ title: string }>();
defineEmits<{ close: [] }>();
</script>

<template>
  <section class="floating" :aria-label="title">
    <header>
      <h3>{{ title }}</h3>
      <IconButton :icon="X" :label="`Close ${title}`" @click="$emit('close')" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 6px 12px 12px;
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-right: -6px;
}

h3 {
  font-weight: 600;
}
</style>
