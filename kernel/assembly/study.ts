import { InputError } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import { Assembler, partsOf, type Placement, type Sources } from './assemble.js';
import type { Assembly } from './assembly-schema.js';
import { Fit } from './fit.js';
import { type MassProperties, massPropertiesOf, summed } from './mass.js';

/** An assembly in its place: what every analysis starts from. */
export interface Study {
  readonly placements: readonly Placement[];
  readonly whole: MassProperties;
  readonly fit: Fit;
  value(expression: Expression): number;
}

/** Studies one version of an assembly after another, and works out again only what has changed. */
export class Studies {
  private readonly assembler = new Assembler();
  private last?: Fit;

  of(assembly: Assembly, sources: Sources): Study {
    const placements = this.assembler.place(assembly, sources);
    const parts = partsOf(placements);
    if (parts.length === 0) throw new InputError('it has no parts. Add one.');
    this.last = new Fit(parts, sources.chordTolerance, this.last);
    const whole = massPropertiesOf(summed(parts.map(({ mass }) => mass)));
    return { placements, whole, fit: this.last, value: sources.value };
  }
}
