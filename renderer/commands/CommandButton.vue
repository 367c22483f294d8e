<script setup lang="ts">
import { computed } from 'vue';
import { commandNamed, runCommand, type Listed } from './commands.js';
import { shortcutText } from './shortcuts.js';

const props = withDefaults(
  defineProps<{
    id: string;
    /** A bare button shows only its icon. */
    bare?: boolean;
    look?: 'quiet' | 'button' | 'primary';
  }>(),
  { look: 'quiet' },
);

const SHOWN = ['title', 'short', 'help', 'icon', 'shortcut', 'enabled', 'checked'] as const;

/** Every command is made anew at each edit, but a button is drawn again only if it would look different. */
const command = computed<Listed | undefined>((old) => {
  const now = commandNamed(props.id);
  return old && now && SHOWN.every((key) => old[key] === now[key]) ? old : now;
});
const tip = computed(() => {
  const { title, shortcut, help } = command.value ?? {};
  return `${title}${shortcut ? ` (${shortcutText(shortcut)})` : ''}${help ? `\n${help}` : ''}`;
});
</script>

<template>
  <button
    v-if="command"
    :class="[look, { button: look === 'primary', bare }]"
    :title="tip"
    :aria-label="bare ? command.title : undefined"
    :aria-pressed="command.checked"
    :disabled="!command.enabled"
    @click="runCommand(id)"
  >
    <component :is="command.icon" v-if="command.icon" aria-hidden="true" />
    <span v-if="!bare">{{
      look === 'quiet' ? (command.short ?? command.title) : command.title
    }}</span>
  </button>
</template>

<style scoped>
.bare {
  width: 28px;
  padding: 0;
}
</style>
