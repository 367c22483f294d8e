import { Refusal } from './refusal.js';

/** A number, or a name in capitals without its angle brackets. */
export type ParameterKey = number | string;

const ARGUMENTS = 30;
const FIRST_SYSTEM_NUMBER = 5000;

/** The values of `#1` and `#<name>`. Arguments and names without `_` belong to one call. */
export class Parameters {
  private readonly shared = new Map<ParameterKey, number>();
  private readonly calls = [new Map<ParameterKey, number>()];

  /** `fromMachine` answers for the parameters that mirror the machine's state. */
  constructor(private readonly fromMachine: (key: ParameterKey) => number | undefined) {}

  enter(values: readonly number[]): void {
    if (values.length > ARGUMENTS) throw new Refusal(`a call takes at most ${ARGUMENTS} values`);
    this.calls.push(new Map(values.map((value, index) => [index + 1, value])));
  }

  leave(): void {
    this.calls.pop();
  }

  find(key: ParameterKey): number | undefined {
    return this.fromMachine(key) ?? this.scopeOf(key).get(key);
  }

  get(key: ParameterKey): number {
    const value = this.find(key);
    if (value !== undefined) return value;
    if (typeof key === 'string') throw new Refusal(`#<${key.toLowerCase()}> has no value yet`);
    if (key >= FIRST_SYSTEM_NUMBER) throw new Refusal(`only the machine knows #${key}`);
    return 0;
  }

  set(key: ParameterKey, value: number): void {
    const system = typeof key === 'number' && key >= FIRST_SYSTEM_NUMBER;
    if (system || this.fromMachine(key) !== undefined) {
      throw new Refusal(`setting #${key} changes the machine in a way that cannot be followed`);
    }
    this.scopeOf(key).set(key, value);
  }

  private scopeOf(key: ParameterKey): Map<ParameterKey, number> {
    const local = typeof key === 'number' ? key <= ARGUMENTS : !key.startsWith('_');
    return local ? this.calls[this.calls.length - 1] : this.shared;
  }
}
