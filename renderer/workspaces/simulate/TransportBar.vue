<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../../commands/CommandButton.vue';
import { usePreferences } from '../../controls/preferences.js';
import { measure } from '../../forms/measures.js';
import { readoutText } from '../../forms/quantity.js';
import { SPEEDS, usePlayer } from '../../job/player.js';
import { segmentAt, tipAt } from '../../job/positions.js';
import { useProgram } from '../../job/program.js';

/** Findings are marked along the bar to this many places. */
const PLACES = 300;

const player = usePlayer();
const program = useProgram();
const preferences = usePreferences();

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (value: number): string => String(value).padStart(2, '0');
  return `${player.duration >= 3600 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

const marks = computed(() => {
  const { run } = program;
  if (!run?.findings.length) return [];
  const lines = new Set(run.findings.map(({ line }) => line));
  const places = new Set<number>();
  run.path.lines.forEach((line, segment) => {
    if (lines.has(line))
      places.add(Math.round((PLACES * run.path.times[segment + 1]) / (player.duration || 1)));
  });
  return [...places].map((place) => `${(100 * place) / PLACES}%`);
});

const readout = computed(() => {
  const path = program.run?.path;
  if (!path || path.count === 0) return undefined;
  const segment = segmentAt(player.position);
  const axes = tipAt(path, player.position).map((value, axis) => [
    'XYZ'[axis],
    readoutText(value, preferences.unit),
  ]);
  const feed = path.feeds[segment];
  return { axes, feed: feed === 0 ? 'Rapid' : measure(Math.round(feed), 'mm/min') };
});
</script>

<template>
  <div v-if="program.run" class="transport" role="group" aria-label="Playback">
    <div class="track">
      <span v-for="left in marks" :key="left" :style="{ left }" />
      <input
        type="range"
        aria-label="Time in the program"
        :aria-valuetext="clock(player.seconds)"
        min="0"
        :style="{ '--filled': `${(100 * player.seconds) / (player.duration || 1)}%` }"
        max="1000"
        :value="(1000 * player.seconds) / (player.duration || 1)"
        @input="
          player.goToSeconds(
            (($event.target as HTMLInputElement).valueAsNumber / 1000) * player.duration,
          )
        "
      />
    </div>
    <div class="row">
      <CommandButton id="simulate.start" bare />
      <CommandButton id="simulate.back" bare />
      <CommandButton id="simulate.play" bare look="primary" />
      <CommandButton id="simulate.on" bare />
      <CommandButton id="simulate.end" bare />
      <select v-model="player.speed" class="box" aria-label="Speed">
        <option v-for="factor in SPEEDS" :key="factor" :value="factor">{{ factor }}×</option>
      </select>
      <span class="time spring"
        >{{ clock(player.seconds) }} <span class="faint">/ {{ clock(player.duration) }}</span></span
      >
      <p v-if="readout" class="readout" aria-label="The tool's place">
        <span v-for="[axis, value] in readout.axes" :key="axis"
          ><span class="faint">{{ axis }}</span> {{ value }}</span
        >
        <span class="feed muted">{{ readout.feed }}</span>
      </p>
    </div>
  </div>
</template>

<style scoped>
.transport {
  padding: 8px 12px 6px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}

.track {
  position: relative;
  display: flex;
  margin: 2px 8px 6px;
}

.track > input {
  flex: 1;
  margin: 0 -8px;
}

.track > span {
  position: absolute;
  top: -6px;
  width: 3px;
  height: 7px;
  margin-left: -1px;
  border-radius: 1px;
  background: var(--bad);
}

.row,
.readout {
  display: flex;
  align-items: center;
  gap: 2px;
  overflow: hidden;
  white-space: nowrap;
}

select.box {
  flex: none;
  width: 68px;
  margin: 0 8px;
}

.readout > span {
  width: 72px;
}

.readout > .feed {
  width: 92px;
  text-align: right;
}
</style>
