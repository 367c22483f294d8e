import { distance2d, subtract2d, toward, type Vec } from '../../../kernel/geometry/vector2.js';
import { Entities, type Sketch } from '../../../kernel/sketch/sketch.js';
import type { Drag } from '../../../kernel/sketch/solve.js';
import { api } from '../../connection/api.js';
import { useSketcher } from './sketcher.js';

/** One drag, solved as it goes. Moves that come while the solver is at work are taken up by one more solve. */
export class Dragging {
  private readonly sketcher = useSketcher();
  private readonly start: Sketch = this.sketcher.sketch;
  private wanted?: Vec;
  private solving?: Promise<void>;

  constructor(
    private readonly ids: readonly number[],
    private readonly from: Vec,
  ) {}

  moveTo(at: Vec): Promise<void> {
    this.wanted = at;
    return (this.solving ??= this.catchUp().finally(() => (this.solving = undefined)));
  }

  /** The whole drag is one step to undo. */
  drop(): Promise<void> {
    const { sketcher } = this;
    return sketcher.inOrder(async () => {
      try {
        await this.solving;
        await sketcher.apply('dragging', () => undefined);
      } finally {
        sketcher.dragged = undefined;
      }
    });
  }

  private async catchUp(): Promise<void> {
    while (this.wanted) {
      const drag = this.dragTo(this.wanted);
      this.wanted = undefined;
      this.sketcher.dragged = await api.dragSketch(this.sketcher.sketch, drag);
    }
  }

  /** A circle's rim changes its radius. Anything else carries its points along. */
  private dragTo(at: Vec): Drag {
    const entities = new Entities(this.start.entities);
    const held = this.ids.map((id) => entities.get(id));
    const [first] = held;
    if (held.length === 1 && first.type === 'circle')
      return {
        points: [],
        radius: { id: first.id, to: Math.max(1e-3, distance2d(at, entities.at(first.points[0]))) },
      };
    const points = new Set(
      held.flatMap((entity) => (entity.type === 'point' ? entity.id : entity.points)),
    );
    return {
      points: [...points].map((id) => ({
        id,
        to: toward(entities.at(id), subtract2d(at, this.from)),
      })),
    };
  }
}
