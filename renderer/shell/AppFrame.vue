<script setup lang="ts">
import { defineAsyncComponent, onScopeDispose, provide, ref, watch, watchEffect } from 'vue';
import CommandPalette from '../commands/CommandPalette.vue';
import { useMenus } from '../commands/menus.js';
import { onShortcut } from '../commands/shortcuts.js';
import ShortcutSheet from '../commands/ShortcutSheet.vue';
import { api, desktop } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import ModalSheet from '../controls/ModalSheet.vue';
import { useNotices } from '../controls/notices.js';
import QuestionSheet from '../controls/QuestionSheet.vue';
import { SHEET_CORNER } from '../controls/sheet-corner.js';
import { useDocument } from '../project/document.js';
import MachineSheets from '../workspaces/machine/MachineSheets.vue';
import SafetyButtons from '../workspaces/machine/SafetyButtons.vue';
import { useStation } from '../workspaces/machine/station.js';
import { openDropped } from './opening.js';
import TopBar from './TopBar.vue';
import WelcomePage from './WelcomePage.vue';

// The first screen needs neither.
const WorkspaceFrame = defineAsyncComponent(() => import('./WorkspaceFrame.vue'));
const LibrarySheet = defineAsyncComponent(() => import('../workspaces/toolpaths/LibrarySheet.vue'));

const DISCONNECTIONS = {
  replaced: [
    'Kezuri is open in another window',
    'Your work has gone on there. Reload this page to bring it back here.',
  ],
  lost: [
    'Kezuri has stopped',
    'Your work is kept. Start Kezuri again, open the address that it prints, and choose Recover.',
  ],
};

const project = useDocument();
const frame = useFrame();
const notices = useNotices();
const isDropping = ref(false);

// Hold and Stop stay in reach behind every modal sheet.
provide(SHEET_CORNER, SafetyButtons);

watchEffect(() => {
  const { state } = project;
  document.title = state ? `${state.name}${state.unsaved ? ' (edited)' : ''} – Kezuri` : 'Kezuri';
});

if (desktop) {
  const menus = useMenus();
  watch(
    () => JSON.stringify(menus.value),
    () => api.setMenus(menus.value),
    { immediate: true },
  );
}

/** The desktop asks for itself, in a dialog that can also save. */
function beforeLeaving(event: BeforeUnloadEvent): void {
  const hasWork = project.state?.unsaved || useStation().isRunning;
  if (!desktop && hasWork && !notices.disconnection) event.preventDefault();
}

const listening = new AbortController();
window.addEventListener('keydown', onShortcut, { signal: listening.signal });
window.addEventListener('beforeunload', beforeLeaving, { signal: listening.signal });
onScopeDispose(() => listening.abort());

function onDrop({ dataTransfer }: DragEvent): unknown {
  isDropping.value = false;
  return dataTransfer?.files.length ? openDropped([...dataTransfer.files]) : undefined;
}
</script>

<template>
  <div
    class="frame"
    @dragover.prevent="isDropping = $event.dataTransfer?.types.includes('Files') ?? false"
    @dragleave="isDropping &&= $event.relatedTarget !== null"
    @drop.prevent="onDrop"
  >
    <TopBar />
    <WorkspaceFrame v-if="project.state" />
    <WelcomePage v-else />
    <div v-if="isDropping" class="dropping">
      <p class="floating">Drop a project, a part, a drawing or G-code</p>
    </div>
    <CommandPalette v-if="frame.sheet === 'palette'" />
    <ShortcutSheet v-if="frame.sheet === 'shortcuts'" />
    <LibrarySheet v-if="frame.sheet === 'library'" />
    <MachineSheets />
    <QuestionSheet v-if="frame.question" :question="frame.question" />
    <ModalSheet
      v-if="notices.disconnection"
      :title="DISCONNECTIONS[notices.disconnection][0]"
      :width="400"
    >
      <p class="muted">{{ DISCONNECTIONS[notices.disconnection][1] }}</p>
    </ModalSheet>
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  flex-direction: column;
  min-width: 960px;
  height: 100%;
}

.dropping {
  position: fixed;
  inset: 0;
  display: grid;
  place-items: center;
  border: 3px solid var(--accent);
  background: var(--accent-wash);
  pointer-events: none;
}

.dropping > p {
  padding: 14px 22px;
  font-size: 14px;
}
</style>
