// What the user is told, as plain data. A message never names a flag or a field: it names a
// setting, and the command line and the window each put their own word for that.

/** The settings that advice can point to. */
export type Setting =
  | 'units'
  | 'join'
  | 'layer'
  | 'pattern'
  | 'depth'
  | 'stock'
  | 'tool'
  | 'fluteLength'
  | 'stickout'
  | 'rpm'
  | 'machine'
  | 'travel'
  | 'port';

/** A setting's place in a sentence: as a noun, as an order to set it, or as an example after one. */
export interface Mention {
  readonly setting: Setting;
  readonly use: 'name' | 'set' | 'example';
  readonly value?: string;
}

export interface Fault {
  /** What kind of fault it is, such as `open-outline`. */
  readonly code: string;
  /** The setting to change. Within a saved file, it is the path to the field. */
  readonly setting?: string;
  /** Places run from the outermost: a file, then a feature or a line in it. */
  readonly place: readonly string[];
  readonly parts: readonly (string | Mention)[];
}

/** Text alone will do where no setting is at fault. */
export type Message = string | Fault;

export type Wording = (mention: Mention) => string;

export const nameOf = (setting: Setting, value?: string): Mention => ({
  setting,
  use: 'name',
  value,
});
export const setTo = (setting: Setting, value?: string): Mention => ({
  setting,
  use: 'set',
  value,
});
export const asIn = (setting: Setting, value: string): Mention => ({
  setting,
  use: 'example',
  value,
});

/** A template whose holes may be mentions. The first of them is the setting at fault. */
export function fault(
  code: string,
): (texts: TemplateStringsArray, ...holes: (string | number | Mention)[]) => Fault {
  return (texts, ...holes) => ({
    code,
    setting: holes.find((hole) => typeof hole === 'object')?.setting,
    place: [],
    parts: texts.flatMap((text, at) => {
      const hole = holes.at(at) ?? '';
      return typeof hole === 'object' ? [text, hole] : `${text}${hole}`;
    }),
  });
}

export function faultOf(message: Message): Fault {
  return typeof message === 'string' ? { code: 'bad-input', place: [], parts: [message] } : message;
}

export function placedAt(place: string, message: Message): Fault {
  const inner = faultOf(message);
  return { ...inner, place: [place, ...inner.place] };
}

/** In a program that calls the library, a setting goes by its own name. */
function plainWording({ setting, use, value }: Mention): string {
  if (use === 'example') return `, as in ${value}`;
  if (use === 'set') return value === undefined ? `set ${setting}` : `set ${setting} to ${value}`;
  return `the ${setting.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
}

/** A message may name a layer or a key from a damaged file, and is still one printable line. */
export function textOf(message: Message, wording: Wording = plainWording): string {
  const { place, parts } = faultOf(message);
  const sentences = parts.reduce<string>((text, part) => {
    if (typeof part === 'string') return text + part;
    const words = wording(part);
    return text + (text.endsWith('. ') ? words.charAt(0).toUpperCase() + words.slice(1) : words);
  }, '');
  return [...place, sentences].join(': ').replace(/\p{Cc}/gu, '?');
}

/** Warnings as text for the library's callers, and as data for a host to word. */
export interface Warned {
  readonly warnings: readonly string[];
  readonly messages: readonly Message[];
}

export function warned(messages: readonly Message[]): Warned {
  return { warnings: messages.map((message) => textOf(message)), messages };
}
