<script setup lang="ts">
import { FileBox, LifeBuoy } from '@lucide/vue';
import { computed, onWatcherCleanup, watch } from 'vue';
import logo from '../../assets/icons/icon.svg';
import CommandButton from '../commands/CommandButton.vue';
import { api } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import NoticeStack from '../controls/NoticeStack.vue';
import { replaceProject } from '../project/saving.js';
import { openChosen } from './opening.js';
import { useWelcome } from './welcome.js';

const welcome = useWelcome();
const frame = useFrame();

const pictures = computed(() =>
  welcome.offers.examples.map(
    ({ picture }) =>
      picture && URL.createObjectURL(new Blob([picture as BlobPart], { type: 'image/png' })),
  ),
);
watch(
  pictures,
  (urls) => onWatcherCleanup(() => urls.forEach((url) => url && URL.revokeObjectURL(url))),
  { immediate: true },
);

function when(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

async function discard(id: string, name: string): Promise<void> {
  if (
    !(await frame.ask({
      title: `Discard the unsaved work on ${name}?`,
      detail: 'This cannot be undone.',
      answers: ['Discard'],
    }))
  )
    return;
  await api.discardRecovery(id);
  await welcome.refresh();
}
</script>

<template>
  <main>
    <div class="page">
      <header>
        <img :src="logo" alt="" width="52" height="52" />
        <div>
          <h1>Kezuri</h1>
          <p class="muted">From a part to G-code, with every move checked.</p>
        </div>
      </header>

      <section
        v-for="{ id, name, editedAt } in welcome.offers.recoverable"
        :key="id"
        class="recovery"
        :aria-label="`Unsaved work on ${name}`"
      >
        <LifeBuoy class="warning" aria-hidden="true" />
        <span class="spring clipped"
          ><b>{{ name }}</b> was not saved. Its last edit, on {{ when(editedAt) }}, is safe.</span
        >
        <button class="button primary" @click="replaceProject(() => api.recover(id))">
          Recover
        </button>
        <button class="button" @click="discard(id, name)">Discard</button>
      </section>

      <div class="buttons">
        <CommandButton id="file.import" look="primary" />
        <CommandButton id="file.new" look="button" />
        <CommandButton id="file.open" look="button" />
        <CommandButton id="simulate.open" look="button" />
        <CommandButton id="machine.show" look="button" />
        <span class="faint">or drop a file anywhere</span>
      </div>

      <section aria-label="Examples">
        <h2>Examples</h2>
        <div class="examples">
          <button
            v-for="(example, at) in welcome.offers.examples"
            :key="example.name"
            class="example"
            @click="openChosen([example])"
          >
            <span class="picture"><img v-if="pictures[at]" :src="pictures[at]" alt="" /></span>
            <b>{{ example.title }}</b>
            <span class="muted">{{ example.summary }}</span>
          </button>
        </div>
      </section>

      <section aria-label="Recent projects">
        <h2>Recent</h2>
        <p v-if="welcome.offers.recent.length === 0" class="faint">
          Projects that you save will be listed here.
        </p>
        <div class="recent">
          <button
            v-for="file in welcome.offers.recent"
            :key="file.ticket"
            class="quiet"
            @click="openChosen([file])"
          >
            <FileBox class="muted" aria-hidden="true" />
            <span class="clipped">{{ file.name }}</span>
            <span class="faint clipped spring">{{ file.place }}</span>
          </button>
        </div>
      </section>
    </div>
    <NoticeStack />
  </main>
</template>

<style scoped>
main {
  position: relative;
  display: grid;
  flex: 1;
  place-items: safe center;
  min-height: 0;
  padding: 24px;
  overflow-y: auto;
  background: var(--panel);
}

.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 24px;
  width: min(1040px, 100%);
}

header,
.recovery {
  display: flex;
  align-items: center;
  gap: 12px;
}

h1 {
  font-size: 22px;
  font-weight: 650;
  letter-spacing: -0.02em;
}

h2,
b {
  font-weight: 600;
}

h2 {
  margin-bottom: 8px;
}

.recovery {
  padding: 8px 8px 8px 12px;
  border: 1px solid var(--warning);
  border-radius: 8px;
}

.buttons {
  align-items: center;
  gap: 8px;
}

.buttons > button {
  height: 34px;
  padding: 0 14px;
}

.examples {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 14px;
}

.example {
  display: grid;
  align-content: start;
  gap: 2px;
  padding-bottom: 12px;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--raised);
  text-align: left;
}

.example:hover {
  border-color: var(--accent);
}

.example > :not(.picture) {
  padding: 0 12px;
}

.picture {
  height: 170px;
  margin-bottom: 8px;
  background: linear-gradient(var(--sky), var(--ground));
}

.picture > img {
  width: 100%;
  height: 100%;
  object-fit: contain;
}

.recent {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  margin: 0 -10px;
}

.recent > button {
  text-align: left;
}
</style>
