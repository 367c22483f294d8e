<!-- The menus, drawn in the page. The desktop has its own. -->
<script setup lang="ts">
import { Check } from '@lucide/vue';
import {
  MenubarContent,
  MenubarItem,
  MenubarMenu,
  MenubarRoot,
  MenubarSeparator,
  MenubarTrigger,
} from 'reka-ui';
import { runCommand } from './commands.js';
import { useMenus } from './menus.js';
import { shortcutText } from './shortcuts.js';

const menus = useMenus();

/** The menu closes first, or it would take the focus back from a dialog that the command opens. */
function choose(id: string): void {
  setTimeout(() => runCommand(id));
}
</script>

<template>
  <MenubarRoot class="menubar" aria-label="Menus">
    <MenubarMenu v-for="{ title, groups } in menus" :key="title" :value="title">
      <MenubarTrigger class="quiet">{{ title }}</MenubarTrigger>
      <MenubarContent class="floating menu" align="start" :side-offset="3">
        <template v-for="(group, at) in groups" :key="at">
          <MenubarSeparator v-if="at > 0" class="line" />
          <MenubarItem
            v-for="item in group"
            :key="item.id"
            class="item"
            :disabled="!item.enabled"
            @select="choose(item.id)"
          >
            <span class="tick"><Check v-if="item.checked" aria-label="On" /></span>
            <span class="spring clipped">{{ item.title }}</span>
            <kbd aria-hidden="true">{{ shortcutText(item.shortcut) }}</kbd>
          </MenubarItem>
        </template>
      </MenubarContent>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style scoped>
.menubar {
  display: flex;
}

.quiet {
  padding: 0 7px;
  color: var(--muted);
}

:deep(.menu) {
  z-index: 10;
  width: 270px;
  max-height: var(--reka-menubar-content-available-height);
  padding: 4px;
  overflow-y: auto;
  outline: 0;
}

.item {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 25px;
  padding: 0 10px 0 6px;
  border-radius: 5px;
  outline: 0;
}

[data-highlighted] {
  background: var(--accent-wash);
}

[data-disabled] {
  opacity: 0.45;
}

.tick {
  display: flex;
  width: 15px;
}

.line {
  height: 1px;
  margin: 4px 6px;
  background: var(--line);
}
</style>
