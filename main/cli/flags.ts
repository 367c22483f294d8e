import { Option } from 'commander';
import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';

/** An option whose value is read by `parse`, with the flag named in any complaint. */
export function flag(names: string, help: string, parse: (text: string) => unknown): Option {
  const option = new Option(names, help);
  return option.argParser((text) => withPlace(option.long ?? names, () => parse(text)));
}

export function repeated(names: string, help: string): Option {
  return new Option(names, help).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export function number(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.'));
  if (Number.isFinite(value)) return value;
  throw new InputError(`${quote(text)} is not a number.`);
}

export function share(text: string): number {
  return text.trim().endsWith('%') ? number(text.trim().slice(0, -1).trim()) / 100 : number(text);
}

export function count(text: string): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1) return value;
  throw new InputError(`${quote(text)} is not a whole number of at least 1.`);
}
