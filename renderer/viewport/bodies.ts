import { Box3, Group, Matrix4 } from 'three';
import type { BodyView } from '../../kernel/display/body-view.js';
import { BodyProp, type Look } from './body-prop.js';
import { rayIndexOf } from './ray-index.js';
import { discard } from './shapes.js';

export interface ShownBody {
  readonly name: string;
  readonly shape?: BodyView;
  readonly look: Look;
  /** Where it stands, if not where all the others do. */
  readonly matrix?: Matrix4;
}

/** The bodies on the stage. One that is still wanted is kept, so it is not sent to the graphics card again. */
export class Bodies extends Group {
  get props(): BodyProp[] {
    return this.children as BodyProp[];
  }

  get bounds(): Box3 {
    return this.props.reduce((box, prop) => box.union(prop.bounds), new Box3());
  }

  show(bodies: readonly ShownBody[], matrix = new Matrix4()): void {
    const spare = new Set(this.props);
    const named = new Map(this.props.map((prop) => [prop.name, prop]));
    for (const { name, shape, look, matrix: own = matrix } of bodies) {
      if (!shape) continue;
      const suits = (old?: BodyProp): boolean =>
        old?.shape === shape && old.look === look && spare.has(old);
      const prop =
        (suits(named.get(name)) ? named.get(name) : [...spare].find(suits)) ??
        new BodyProp(shape, look);
      if (!spare.delete(prop)) this.add(prop);
      prop.name = name;
      prop.place(own);
      if (look !== 'ghost') rayIndexOf(shape.shading);
    }
    spare.forEach(discard);
  }
}
