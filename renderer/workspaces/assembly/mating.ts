import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Mate } from '../../../kernel/assembly/assembly-schema.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Pick } from '../../viewport/picking.js';
import { useAssembly } from './assembly.js';
import { joined, memberAt, sharedDepth } from './members.js';

/** A mate that is being picked: first the face that is to move, and then the one that it goes to. */
export const useMating = defineStore('mating', () => {
  const assembly = useAssembly();
  const kind = ref<Mate['kind']>();
  const first = shallowRef<Pick>();
  const prompt = computed(
    () =>
      kind.value &&
      `Click a ${kind.value === 'face' ? 'flat' : 'round'} face of the part that ${first.value ? 'it goes to' : 'is to move'}.`,
  );

  function begin(next?: Mate['kind']): void {
    kind.value = next;
    first.value = undefined;
  }

  async function take(pick?: Pick): Promise<void> {
    const [own, wanted] = [first.value, kind.value];
    if (pick?.face === undefined || !wanted) return;
    const { surface } = pick.shape.faces[pick.face];
    if (
      wanted === 'face'
        ? surface.type !== 'plane'
        : surface.type === 'plane' || !('axis' in surface)
    )
      throw new InputError(
        wanted === 'face'
          ? 'that face is not flat. Click one that is.'
          : 'that face has no axis. Click a cylinder or a cone.',
      );
    if (!own) return void (first.value = pick);
    if (own.body === pick.body)
      throw new InputError('both are on one part. Click a face of another.');
    // The two members that are mated are those which lie side by side in one group.
    const depth = sharedDepth(own.body, pick.body);
    const anchorOf = ({ body, shape, face = 0 }: Pick): Mate['own'] => ({
      within: joined(...body.split('/').slice(depth + 1)) || undefined,
      face: shape.faces[face].name,
    });
    const path = joined(...own.body.split('/').slice(0, depth + 1));
    const mate = {
      kind: wanted,
      own: anchorOf(own),
      to: pick.body.split('/')[depth],
      other: anchorOf(pick),
    };
    begin();
    await assembly.edit(`mating ${path}`, (saved) =>
      (memberAt(saved, path).mates ??= []).push(mate),
    );
    assembly.choose([path]);
  }

  return { kind, first, prompt, begin, take };
});
