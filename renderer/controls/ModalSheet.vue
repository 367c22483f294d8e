<!-- The browser's own modal dialog, which holds the focus and gives it back. -->
<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import SafetyButtons from '../workspaces/machine/SafetyButtons.vue';
import { useNotices } from './notices.js';

defineProps<{ title: string; width: number; flush?: boolean }>();
defineEmits<{ close: [] }>();
const notices = useNotices();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    class="floating"
    role="dialog"
    :aria-label="title"
    :style="{ width: `${width}px` }"
    @cancel.prevent="$emit('close')"
    @pointerdown.self="$emit('close')"
  >
    <div :class="{ padded: !flush }">
      <h2 v-if="!flush">{{ title }}</h2>
      <slot />
    </div>
    <!-- A modal dialog makes the rest of the window dead, Hold and Stop included. -->
    <SafetyButtons v-if="!notices.disconnection" class="safety" />
  </dialog>
</template>

<style scoped>
dialog {
  max-height: 80vh;
  margin-top: 13vh;
  padding: 0;
  border-radius: 10px;
  color: inherit;
}

::backdrop {
  background: var(--scrim);
}

.safety {
  position: fixed;
  top: 6.5px;
  right: 8px;
}

.padded {
  display: grid;
  gap: 14px;
  padding: 18px 20px;
}

h2 {
  font-size: 14px;
  font-weight: 600;
  overflow-wrap: anywhere;
}
</style>
