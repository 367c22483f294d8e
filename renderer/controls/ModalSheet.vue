<!-- The browser's own modal dialog, which holds the focus and gives it back. -->
<script setup lang="ts">
import { inject, onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import { useNotices } from './notices.js';
import { SHEET_CORNER } from './sheet-corner.js';

defineProps<{ title: string; width: number; flush?: boolean }>();
defineEmits<{ close: [] }>();
const notices = useNotices();
const corner = inject(SHEET_CORNER);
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
    <component :is="corner" v-if="corner && !notices.disconnection" class="corner" />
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

.corner {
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
