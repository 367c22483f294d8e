<script setup lang="ts">
import { Search } from '@lucide/vue';
import { computed } from 'vue';
import logo from '../../assets/icons/icon.svg';
import CommandButton from '../commands/CommandButton.vue';
import MenuBar from '../commands/MenuBar.vue';
import { shortcutText } from '../commands/shortcuts.js';
import { desktop } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import { useDocument } from '../project/document.js';
import SafetyButtons from '../workspaces/machine/SafetyButtons.vue';
import { TABS, openWorkspace } from './workspaces.js';

const document = useDocument();
const frame = useFrame();
const current = computed(() => openWorkspace().within ?? frame.workspace);

function step({ currentTarget }: KeyboardEvent, from: number, by: number): void {
  const next = (from + by + TABS.length) % TABS.length;
  frame.workspace = TABS[next].id;
  ((currentTarget as HTMLElement).parentElement?.children[next] as HTMLElement).focus();
}
</script>

<template>
  <header>
    <div class="side">
      <img :src="logo" alt="Kezuri" width="22" height="22" />
      <MenuBar v-if="!desktop" />
    </div>
    <div v-if="document.state" role="tablist" aria-label="Workspaces">
      <button
        v-for="({ id, title, icon }, at) in TABS"
        :key="id"
        class="quiet"
        role="tab"
        :aria-label="title"
        :aria-selected="current === id"
        :tabindex="current === id ? 0 : -1"
        @click="frame.workspace = id"
        @keydown.right.prevent="step($event, at, 1)"
        @keydown.left.prevent="step($event, at, -1)"
      >
        <component :is="icon" aria-hidden="true" /><span>{{ title }}</span>
      </button>
    </div>
    <div class="side end">
      <template v-if="document.state">
        <span class="clipped name" :title="document.state.file">{{ document.state.name }}</span>
        <span v-if="document.state.unsaved" class="faint">Edited</span>
        <span class="rule" />
        <CommandButton id="file.save" bare />
        <CommandButton id="edit.undo" bare />
        <CommandButton id="edit.redo" bare />
      </template>
      <button class="button search" aria-label="Search commands" @click="frame.sheet = 'palette'">
        <Search aria-hidden="true" /><span class="spring">Commands</span
        ><kbd>{{ shortcutText('Mod+K') }}</kbd>
      </button>
      <SafetyButtons class="safety" />
    </div>
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 12px;
  height: 42px;
  padding: 0 8px 0 10px;
  border-bottom: 1px solid var(--line);
}

.side {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 4px;
}

.end {
  justify-content: end;
  min-width: 0;
}

.safety {
  margin-left: 8px;
}

.name {
  font-weight: 500;
}

[role='tablist'] {
  display: flex;
  gap: 2px;
  padding: 2px;
  border-radius: 8px;
  background: var(--hover);
}

[role='tab'] {
  height: 26px;
  padding: 0 14px;
  color: var(--muted);
  font-weight: 500;
}

[role='tab'][aria-selected='true'] {
  background: var(--raised);
  color: var(--text);
  box-shadow: 0 0 0 1px var(--line);
}

.search {
  gap: 8px;
  margin-left: 4px;
  color: var(--faint);
  font-weight: 400;
}

@media (width < 1450px) {
  .search > :not(svg) {
    display: none;
  }
}

@media (width < 1200px) {
  [aria-selected='false'] > span {
    display: none;
  }
}

/* Whatever else has to give way, Hold and Stop do not. */
@media (width < 1700px) {
  header:has(.safety) .search > :not(svg) {
    display: none;
  }
}

@media (width < 1550px) {
  header:has(.safety) :is([aria-selected='false'] > span, .name + .faint) {
    display: none;
  }
}

@media (width < 1280px) {
  header:has(.safety) {
    gap: 6px;
  }

  header:has(.safety) :is(img, .name, .rule, .bare, [role='tab'] > span) {
    display: none;
  }

  header:has(.safety) .side {
    flex-basis: auto;
  }

  header:has(.safety) [role='tab'] {
    padding: 0 5px;
  }
}
</style>
