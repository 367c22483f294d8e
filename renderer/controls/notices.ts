import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Activity } from '../../main/api/api.js';
import { Cancelled } from '../../main/api/rpc.js';
import type { Disconnection } from '../connection/api.js';
import { sentenceOf } from '../connection/wording.js';

const MAX_SHOWN = 4;
const READING_MILLISECONDS = 5000;
/** Work shorter than this is never shown, and a gap shorter than this does not hide it. */
const NOTICEABLE_MILLISECONDS = 250;

export type Tone = 'good' | 'warning' | 'bad';

export interface Notice {
  readonly tone: Tone;
  readonly text: string;
}

/** What the user is told without having asked: results, errors and the progress of long work. */
export const useNotices = defineStore('notices', () => {
  const all = shallowRef<readonly Notice[]>([]);
  const activity = shallowRef<Activity>();
  const disconnection = ref<Disconnection>();
  let latest: Activity | undefined;
  let timer: number | undefined;

  function dismiss(notice: Notice): void {
    all.value = all.value.filter((other) => other !== notice);
  }

  /** Only good news leaves by itself. */
  function add(tone: Tone, text: string): void {
    const notice = { tone, text };
    all.value = [...all.value.filter((other) => other.text !== text), notice].slice(-MAX_SHOWN);
    if (tone === 'good') setTimeout(() => dismiss(notice), READING_MILLISECONDS);
  }

  function report(error: unknown): void {
    if (error instanceof Cancelled) return;
    if (error instanceof InputError) return add('bad', sentenceOf(error.fault));
    console.error(error);
    add(
      'bad',
      `A fault in Kezuri itself stopped that; the project is safe. Please report it: ${String(error)}`,
    );
  }

  function showActivity(current?: Activity): void {
    const wasIdle = !latest;
    latest = current ?? undefined;
    if (latest && activity.value) activity.value = latest;
    if (wasIdle === !latest) return;
    clearTimeout(timer);
    timer = window.setTimeout(() => (activity.value = latest), NOTICEABLE_MILLISECONDS);
  }

  return { all, activity, disconnection, add, dismiss, report, showActivity };
});
