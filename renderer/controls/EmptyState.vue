<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="floating" :aria-label="title">
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="buttons"><slot name="actions" /></div>
  </section>
</template>

<style scoped>
section {
  position: relative;
  display: grid;
  justify-items: center;
  gap: 6px;
  max-width: 400px;
  padding: 22px 28px;
  text-align: center;
}

h2 {
  font-size: 14px;
  font-weight: 600;
}

.buttons {
  justify-content: center;
  margin-top: 8px;
}
</style>
