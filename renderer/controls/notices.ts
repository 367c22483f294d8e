import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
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
  /** Only an error has this. It names the command that failed, or is empty if that is not known. */
  readonly failed?: string;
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

  function show(notice: Notice): void {
    const others = all.value.filter(({ text }) => text !== notice.text);
    all.value = [...others, notice].slice(-MAX_SHOWN);
  }

  /** Good news leaves once it has been read, and any notice leaves once `isTrue` turns false. */
  function add(tone: Tone, text: string, isTrue?: () => boolean): void {
    const notice = { tone, text };
    show(notice);
    if (tone === 'good') setTimeout(() => dismiss(notice), READING_MILLISECONDS);
    if (isTrue) watch(isTrue, () => dismiss(notice), { once: true });
  }

  function showError(error: unknown, failed: string): void {
    if (error instanceof Cancelled) return;
    if (error instanceof InputError)
      return show({ tone: 'bad', text: sentenceOf(error.fault), failed });
    console.error(error);
    show({
      tone: 'bad',
      text: `A fault in Kezuri itself stopped that; the project is safe. Please report it: ${String(error)}`,
      failed,
    });
  }

  function report(error: unknown): void {
    showError(error, '');
  }

  /** A command's error stays until the command is tried again. */
  async function attempt(command: string, run: () => unknown): Promise<void> {
    all.value = all.value.filter(({ failed }) => failed !== command);
    try {
      await run();
    } catch (error) {
      showError(error, command);
    }
  }

  function dismissErrors(): void {
    all.value = all.value.filter(({ failed }) => failed === undefined);
  }

  function showActivity(current?: Activity): void {
    const wasIdle = !latest;
    latest = current ?? undefined;
    if (latest && activity.value) activity.value = latest;
    if (wasIdle === !latest) return;
    clearTimeout(timer);
    timer = window.setTimeout(() => (activity.value = latest), NOTICEABLE_MILLISECONDS);
  }

  return {
    all,
    activity,
    disconnection,
    add,
    dismiss,
    dismissErrors,
    report,
    attempt,
    showActivity,
  };
});
