<script setup lang="ts">
defineProps<{ title: string; flush?: boolean }>();
</script>

<template>
  <section :aria-label="title">
    <header>
      <h2 class="clipped spring">{{ title }}</h2>
      <slot name="actions" />
    </header>
    <div class="content" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
section {
  flex: none;
  border-bottom: 1px solid var(--line);
}

section:last-child {
  border-bottom: 0;
}

header {
  display: flex;
  align-items: center;
  height: 34px;
  padding: 0 6px 0 12px;
}

h2 {
  font-weight: 600;
}

.content {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 0 12px 12px;
}

.flush {
  padding: 0 6px 8px;
}

.flush > :slotted(p) {
  padding: 0 6px 2px;
}
</style>
