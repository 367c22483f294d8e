import type { Matrix4 } from 'three';
import {
  inject,
  onScopeDispose,
  shallowRef,
  watch,
  watchEffect,
  type InjectionKey,
  type ShallowRef,
  type WatchSource,
} from 'vue';
import type { Bodies, ShownBody } from './bodies.js';
import { discard } from './shapes.js';
import type { Prop, Stage } from './stage.js';

export interface Staging {
  readonly stage: Stage;
  readonly bodies: Bodies;
  /** This list changes whenever the bodies shown do. */
  readonly shown: ShallowRef<readonly ShownBody[]>;
}

export const STAGING: InjectionKey<Staging> = Symbol('staging');

export function useStaging(): Staging {
  return inject(STAGING) as Staging;
}

/** Keeps a prop on the stage for as long as a component lives, and makes it again when its source changes. */
export function useProp<Source, Made extends Prop>(
  source: WatchSource<Source>,
  make: (from: Source) => Made | undefined,
): ShallowRef<Made | undefined> {
  const { stage } = useStaging();
  const prop = shallowRef<Made>();
  function put(next?: Made): void {
    if (prop.value) discard(prop.value);
    prop.value = next;
    if (next) stage.scene.add(next);
    stage.redraw();
  }
  watch(source, (from) => put(make(from)), { immediate: true });
  onScopeDispose(() => put());
  return prop;
}

export function useBodies(
  wanted: () => readonly ShownBody[],
  matrix?: () => Matrix4 | undefined,
): void {
  const { bodies, shown } = useStaging();
  watchEffect(() => {
    const all = wanted();
    bodies.show(all, matrix?.());
    shown.value = all;
  });
}

export function useClick(answer: NonNullable<Stage['onClick']>): void {
  const { stage } = useStaging();
  stage.onClick = answer;
  onScopeDispose(() => {
    if (stage.onClick === answer) stage.onClick = undefined;
  });
}

export function useBeforeDraw(listener: () => void): void {
  const { stage } = useStaging();
  stage.beforeDraw.add(listener);
  onScopeDispose(() => stage.beforeDraw.delete(listener));
}
