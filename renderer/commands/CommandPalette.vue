<script setup lang="ts">
import { Search } from '@lucide/vue';
import { computed, nextTick, ref, watch } from 'vue';
import { useFrame } from '../controls/frame.js';
import ModalSheet from '../controls/ModalSheet.vue';
import { runCommand, useCommands, type Listed } from './commands.js';
import { shortcutText } from './shortcuts.js';

const frame = useFrame();
const commands = useCommands();
const query = ref('');
const current = ref(0);

/** A lower rank is better. A match in the title beats one in the description, and what can run beats what cannot. */
function rankOf(
  { title, menu, submenu = '', help = '', enabled }: Listed,
  words: readonly string[],
): number {
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const starts = title.toLowerCase().startsWith(words.join(' '));
  return (
    (enabled ? 0 : 3) +
    (starts ? 0 : has(title) ? 1 : has(`${menu} ${submenu} ${title} ${help}`) ? 2 : Infinity)
  );
}

const found = computed(() => {
  const words = query.value.toLowerCase().trim().split(/\s+/);
  return commands.all
    .filter((command) => rankOf(command, words) < Infinity)
    .sort((a, b) => rankOf(a, words) - rankOf(b, words));
});
watch(query, () => (current.value = 0));

function step(by: number): void {
  current.value = (current.value + by + found.value.length) % (found.value.length || 1);
  document.getElementById(`command-${current.value}`)?.scrollIntoView({ block: 'nearest' });
}

async function choose(command?: Listed): Promise<void> {
  if (!command?.enabled) return;
  frame.sheet = undefined;
  await nextTick();
  runCommand(command.id);
}
</script>

<template>
  <ModalSheet title="Commands" flush :width="520" @close="frame.sheet = undefined">
    <div class="search">
      <Search aria-hidden="true" />
      <input
        v-model="query"
        type="text"
        role="combobox"
        aria-label="Search commands"
        aria-expanded="true"
        aria-controls="commands"
        :aria-activedescendant="`command-${current}`"
        placeholder="Type a command"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
        @keydown.enter.prevent="choose(found[current])"
      />
    </div>
    <ul id="commands" role="listbox" aria-label="Commands">
      <li
        v-for="(command, at) in found"
        :id="`command-${at}`"
        :key="command.id"
        role="option"
        :aria-selected="at === current"
        :aria-disabled="!command.enabled"
        @pointermove="current = at"
        @click="choose(command)"
      >
        <span class="icon"><component :is="command.icon" v-if="command.icon" /></span>
        <span class="clipped">{{ command.title }}</span>
        <span class="faint spring">{{
          [command.menu, command.submenu].filter(Boolean).join(' › ')
        }}</span>
        <kbd>{{ shortcutText(command.shortcut) }}</kbd>
      </li>
    </ul>
    <p v-if="found.length === 0" class="faint">No command has those words. Try fewer.</p>
  </ModalSheet>
</template>

<style scoped>
.search,
li {
  display: flex;
  align-items: center;
  gap: 10px;
}

.search {
  padding: 0 16px;
  border-bottom: 1px solid var(--line);
}

input {
  flex: 1;
  height: 44px;
  border: 0;
  outline: 0;
  background: none;
  font-size: 14px;
}

ul {
  max-height: 372px;
  padding: 6px;
  overflow-y: auto;
}

li {
  height: 30px;
  padding: 0 10px;
  border-radius: 6px;
  cursor: pointer;
}

[aria-selected='true'] {
  background: var(--accent-wash);
}

[aria-disabled='true'] > * {
  opacity: 0.45;
}

.icon {
  display: flex;
  width: 15px;
}

p {
  padding: 0 16px 14px;
}
</style>
