import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Project } from '../../cam/project/project.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import type { DocumentState } from '../../main/api/api.js';
import { api } from '../connection/api.js';

const MAX_UNDONE = 500;
const NO_PROJECT: Project = { formatVersion: 2, parameters: {}, features: [], setups: [] };

/** All that undo brings back. */
export interface Draft {
  project: Project;
  /** How many features are built, while the history is rolled back. It is not saved. */
  rollback?: number;
}

export interface Step extends Draft {
  readonly label: string;
}

/** The open project. Edits go one at a time, and each shows only once the services have made it safe. */
export const useDocument = defineStore('document', () => {
  const state = shallowRef<DocumentState>();
  const rollback = ref<number>();
  const past = shallowRef<readonly Step[]>([]);
  const future = shallowRef<readonly Step[]>([]);
  /** Counts the projects opened, for whatever must be forgotten with the last. */
  const opened = ref(0);
  const project = computed(() => state.value?.project ?? NO_PROJECT);
  const evaluate = computed(() => evaluatorFor(project.value.parameters));
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    return result;
  }

  function adopt(next?: DocumentState): void {
    state.value = next;
    rollback.value = undefined;
    past.value = future.value = [];
    opened.value++;
  }

  /** Gives the step that would come back. */
  async function moveTo(next: Step): Promise<Step> {
    const back = { label: next.label, project: project.value, rollback: rollback.value };
    state.value = await api.edit(next.project);
    rollback.value = next.rollback;
    return back;
  }

  /** `change` works on a copy. If it throws, or leaves no valid project, nothing has happened. */
  function edit(label: string, change: (draft: Draft) => void): Promise<void> {
    return inTurn(async () => {
      const before = JSON.stringify({ project: project.value, rollback: rollback.value });
      const draft = JSON.parse(before) as Draft;
      change(draft);
      const after = JSON.stringify(draft);
      if (after === before) return;
      const back = await moveTo({ ...(JSON.parse(after) as Draft), label });
      past.value = [...past.value, back].slice(-MAX_UNDONE);
      future.value = [];
    });
  }

  function travel(from: typeof past, to: typeof past): Promise<void> {
    return inTurn(async () => {
      const step = from.value.at(-1);
      if (!step) return;
      to.value = [...to.value, await moveTo(step)];
      from.value = from.value.slice(0, -1);
    });
  }

  /** Makes one step of an edit and all that have followed it. Says whether that edit still stood. */
  function squashFrom(first: Step): Promise<boolean> {
    return inTurn(() => {
      const at = past.value.indexOf(first);
      if (at >= 0) past.value = past.value.slice(0, at + 1);
      return at >= 0;
    });
  }

  return {
    state,
    project,
    rollback,
    past,
    future,
    opened,
    evaluate,
    inTurn,
    adopt,
    edit,
    squashFrom,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
});
