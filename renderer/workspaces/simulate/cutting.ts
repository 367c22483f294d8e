import { onScopeDispose, ref, watch, type Ref } from 'vue';
import { api } from '../../connection/api.js';
import { useNotices } from '../../controls/notices.js';
import { usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';
import { useProp, useStaging } from '../../viewport/use-stage.js';
import { StockProp } from './stock-prop.js';

/**
 * Keeps the stock on the stage cut as far as the player has got. One request is out at a time, so a
 * slow computer skips moments instead of falling behind. `position` is the moment that is shown.
 */
export function useCutting(): { stock: Ref<StockProp | undefined>; position: Ref<number> } {
  const { stage } = useStaging();
  const player = usePlayer();
  const program = useProgram();
  const position = ref(player.position);
  const stock = useProp(
    () => program.run,
    (run) => run?.stock && new StockProp(run.stock, run.zero),
  );
  let isAsking = false;
  let isOver = false;

  async function catchUp(): Promise<void> {
    if (isAsking) return;
    isAsking = true;
    try {
      let asked: StockProp | undefined;
      while (!isOver && (asked !== stock.value || position.value !== player.position)) {
        const wanted = player.position;
        asked = stock.value;
        if (asked && program.run)
          asked.replace(await api.seek(program.run.id, wanted, asked.isEmpty));
        position.value = wanted;
        if (player.isPlaying) stage.onMove();
        else stage.redraw();
      }
    } catch (error) {
      player.isPlaying = false;
      useNotices().report(error);
    } finally {
      isAsking = false;
    }
  }

  watch([() => player.position, stock], catchUp, { immediate: true });
  onScopeDispose(() => (isOver = true));
  return { stock, position };
}
