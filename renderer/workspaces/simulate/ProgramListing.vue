<!-- Only the lines in sight exist, so a million cost no more than a hundred. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import { lineCount, lineText } from '../../../cam/gcode/listing.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import { clamp } from '../../../kernel/geometry/scalar.js';
import TextField from '../../forms/TextField.vue';
import { placeOf } from '../../job/lines.js';
import { usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';

const ROW = 19;
/** No browser makes an element much taller than this, so a longer listing scrolls in proportion. */
const TALLEST = 8_000_000;

const player = usePlayer();
const program = useProgram();
const scroller = useTemplateRef('scroller');
const height = ref(0);
const top = ref(1);

const listing = computed(() => program.run?.listing);
const count = computed(() => (listing.value ? lineCount(listing.value) : 0));
const inSight = computed(() => Math.max(1, Math.floor(height.value / ROW)));
const lastTop = computed(() => Math.max(1, count.value - inSight.value + 1));
const scrollPerLine = computed(() => Math.min(ROW, TALLEST / lastTop.value));
const place = computed(() => listing.value && placeOf(listing.value, player.line));
const faulty = computed(() => new Set(program.run?.findings.map(({ line }) => line)));

const rows = computed(() => {
  const all = listing.value;
  if (!all) return [];
  return Array.from(
    { length: Math.max(0, Math.min(inSight.value + 1, count.value - top.value + 1)) },
    (_, at) => {
      const line = top.value + at;
      return {
        line,
        number: placeOf(all, line).number,
        words: lineText(all, line).split(/(\(.*?(?:\)|$)|;.*|[GMTFS]\s*[\d.]+)/i),
      };
    },
  );
});

function kindOf(word: string): string {
  return /^[(;]/.test(word) ? 'faint' : /^[GM]/i.test(word) ? 'code' : 'setting';
}

function onScroll(): void {
  const scrolled = (scroller.value?.scrollTop ?? 0) / scrollPerLine.value + 1;
  // A scroll of our own may land a pixel out, which in a long listing is several lines.
  if (Math.abs(scrolled - top.value) * scrollPerLine.value > 1.5)
    top.value = clamp(Math.round(scrolled), 1, lastTop.value);
}

function reveal(): void {
  const { line } = player;
  if (line < top.value || line >= top.value + inSight.value)
    top.value = line - Math.floor(inSight.value / 2);
  top.value = clamp(top.value, 1, lastTop.value);
  scroller.value?.scrollTo({ top: (top.value - 1) * scrollPerLine.value });
}

function onKey(event: KeyboardEvent): void {
  const page = inSight.value - 1;
  const by = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -Infinity,
    End: Infinity,
  }[event.key];
  if (by === undefined) return;
  event.preventDefault();
  player.goToLine(clamp(player.line + by, 1, count.value));
}

function goToNumber(text: string): void {
  const number = Number(text.replace(/[\s,]/g, ''));
  if (!Number.isInteger(number) || number < 1) throw new InputError('give a line number.');
  player.goToLine(Math.min(count.value, player.line - (place.value?.number ?? 0) + number));
}

const sizes = new ResizeObserver(([{ contentRect }]) => (height.value = contentRect.height));
watch(scroller, (element) => element && sizes.observe(element));
watch([() => player.line, listing, height], reveal, { flush: 'post' });
onBeforeUnmount(() => sizes.disconnect());
</script>

<template>
  <header>
    <h2 class="clipped spring" :title="place?.file">{{ place?.file ?? 'G-code' }}</h2>
    <TextField
      v-if="place"
      label="Go to line"
      before="Line"
      :text="String(place.number)"
      :commit="goToNumber"
    />
  </header>
  <p v-if="!listing" class="faint">The program’s lines will follow the tool here.</p>
  <div
    v-else
    ref="scroller"
    class="scroller"
    role="listbox"
    aria-label="G-code"
    :aria-activedescendant="`line-${player.line}`"
    tabindex="0"
    @scroll="onScroll"
    @keydown="onKey"
  >
    <div class="sight" :style="{ height: `${height}px`, '--digits': String(count).length }">
      <div
        v-for="({ line, number, words }, at) in rows"
        :id="`line-${line}`"
        :key="at"
        role="option"
        :aria-selected="line === player.line"
        :class="{ faulty: faulty.has(line), first: number === 1 && line > 1 }"
        @click="player.goToLine(line)"
      >
        <span class="number">{{ number }}</span>
        <span
          v-for="(word, index) in words"
          :key="index"
          :class="index % 2 === 1 && kindOf(word)"
          >{{ word }}</span
        >
      </div>
    </div>
    <div :style="{ height: `${(lastTop - 1) * scrollPerLine}px` }" />
  </div>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: start;
  gap: 8px;
  padding: 4px 6px 4px 12px;
}

h2 {
  font-weight: 600;
  line-height: 26px;
}

header > div {
  flex: none;
  width: 112px;
}

p {
  padding: 0 12px;
}

.scroller {
  flex: 1;
  min-height: 0;
  overflow: hidden scroll;
  overflow-anchor: none;
  border-top: 1px solid var(--line);
  background: var(--well);
  font:
    11.5px/19px 'JetBrains Mono',
    monospace;
  font-variant-ligatures: none;
}

.sight {
  position: sticky;
  top: 0;
  overflow: hidden;
}

[role='option'] {
  height: 19px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: pre;
}

[role='option']:hover {
  background: var(--hover);
}

[role='option'].faulty {
  background: color-mix(in srgb, var(--bad) 16%, transparent);
}

[role='option'][aria-selected='true'] {
  box-shadow:
    inset 3px 0 var(--accent),
    inset 0 0 0 20px var(--accent-wash);
}

.first {
  border-top: 1px solid var(--faint);
}

.number {
  display: inline-block;
  width: calc(var(--digits) * 1ch + 18px);
  padding-right: 10px;
  color: var(--faint);
  text-align: right;
}

.faulty > .number {
  color: var(--bad);
}

.code {
  color: var(--accent-text);
}

.setting {
  color: var(--good);
}
</style>
