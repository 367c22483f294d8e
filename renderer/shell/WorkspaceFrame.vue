<script setup lang="ts">
import { computed, nextTick, watch } from 'vue';
import ViewBanner from '../commands/ViewBanner.vue';
import { useFrame } from '../controls/frame.js';
import NoticeStack from '../controls/NoticeStack.vue';
import { useModel } from '../model/model.js';
import { useDocument } from '../project/document.js';
import TheViewport from '../viewport/TheViewport.vue';
import { useView } from '../viewport/view.js';
import { PANELS } from './panels.js';
import StatusBar from './StatusBar.vue';
import ToolBar from './ToolBar.vue';
import { openWorkspace } from './workspaces.js';

const document = useDocument();
const frame = useFrame();
const model = useModel();
const view = useView();
const workspace = computed(() => ({
  ...openWorkspace(),
  ...PANELS[frame.workspace],
}));

watch([() => document.opened, () => model.view.results.length > 0, () => view.stage], async () => {
  await nextTick();
  if (frame.workspace !== 'sketch') view.stage?.present();
});
</script>

<template>
  <ToolBar :workspace="workspace" />
  <main :class="{ wide: workspace.isLeftWide }">
    <aside class="left" aria-label="Tree">
      <component :is="workspace.left" :key="document.opened" />
    </aside>
    <div class="middle">
      <TheViewport>
        <component :is="workspace.scene" />
        <template #over>
          <ViewBanner v-if="model.isBehind && !model.isBuilding" command="design.rebuild"
            >The model is not up to date.</ViewBanner
          >
          <component :is="workspace.over" v-else />
          <NoticeStack />
        </template>
      </TheViewport>
      <component :is="workspace.under" v-if="workspace.under" />
    </div>
    <aside class="right" aria-label="Properties">
      <component :is="workspace.right" :key="document.opened" />
    </aside>
  </main>
  <StatusBar />
</template>

<style scoped>
main {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(240px, 19.5vw, 300px) minmax(0, 1fr) clamp(
      280px,
      22.5vw,
      350px
    );
  min-height: 0;
}

main.wide {
  grid-template-columns: clamp(380px, 36vw, 720px) minmax(0, 1fr) clamp(220px, 18vw, 300px);
}

aside,
.middle {
  display: flex;
  flex-direction: column;
}

aside {
  overflow: hidden auto;
  background: var(--panel);
}

.left {
  border-right: 1px solid var(--line);
}

.right {
  border-left: 1px solid var(--line);
}

.middle:has(> .beside) {
  flex-direction: row;
}
</style>
