import { z } from 'zod';
import type { Control, Field, Form } from '../api/forms.js';

/** A JSON Schema, with the words that our schemas add through `meta`. */
interface Described {
  readonly type?: string | string[];
  readonly title?: string;
  readonly description?: string;
  readonly const?: unknown;
  readonly default?: unknown;
  readonly enum?: string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly items?: Described;
  readonly prefixItems?: Described[];
  readonly properties?: Record<string, Described>;
  readonly required?: string[];

  readonly control?: Control | 'none';
  readonly unit?: string;
  readonly usual?: unknown;
  readonly axes?: string[];
  readonly choices?: string[];
  readonly labels?: Record<string, string>;
  readonly offers?: Form['offers'];
  readonly group?: string;
  readonly picks?: string[];
  readonly shownIf?: Field['shownIf'];
}

/** The form for an object's schema. `keepsExpressions` is for numbers that are saved as expressions elsewhere. */
export function formOf(name: string, schema: z.ZodType, keepsExpressions = false): Form {
  const {
    title,
    description,
    properties = {},
    required = [],
    offers = [],
    group,
    picks,
  } = z.toJSONSchema(schema, { io: 'input' }) as Described;
  const fields = Object.entries(properties).flatMap(([key, value]) => {
    const control = value.control ?? controlFor(value);
    if (control === 'none') return [];
    const field = fieldOf(key, control, value);
    return [
      {
        ...field,
        optional: !required.includes(key),
        keepsExpression: keepsExpressions || field.keepsExpression,
      },
    ];
  });
  // What must be given comes first, unless the schema is of a group, whose order has been chosen.
  if (!group) fields.sort((a, b) => Number(a.optional) - Number(b.optional));
  return { title: title ?? inWords(name), help: description, fields, offers, group, picks };
}

function controlFor(value: Described): Control | 'none' {
  if (value.const !== undefined || value.type === 'object') return 'none';
  if (value.enum ?? value.choices) return 'choice';
  if (value.type === 'boolean') return 'switch';
  if (value.type === 'string') return 'text';
  if (value.type !== 'array') return 'number';
  if (itemOf(value).type === 'array') return 'table';
  return value.prefixItems ? 'numbers' : 'none';
}

function itemOf(list: Described): Described {
  return list.prefixItems?.[0] ?? list.items ?? {};
}

function fieldOf(key: string, control: Control, value: Described): Field {
  let number = value;
  while (number.type === 'array') number = itemOf(number);
  const minimum =
    number.minimum ??
    (number.exclusiveMinimum === undefined
      ? undefined
      : number.exclusiveMinimum + Number.MIN_VALUE);
  return {
    key,
    control,
    label: value.title ?? inWords(key),
    help: value.description,
    usual: value.usual ?? value.default,
    unit: value.unit,
    keepsExpression: number.type !== 'number' && number.type !== 'integer',
    least: minimum,
    most: number.maximum,
    axes: value.axes ?? (control === 'numbers' ? ['X', 'Y', 'Z'] : undefined),
    fewest: value.minItems,
    longest: value.maxItems,
    shownIf: value.shownIf,
    grows: control === 'table' && !value.prefixItems,
    choices: (value.enum ?? value.choices)?.map((choice) => ({
      value: choice,
      label: value.labels?.[choice] ?? inWords(choice),
    })),
  };
}

/** `topRadius` and `top-radius` both become "Top radius". A screw size such as `1/4-20` keeps its hyphen. */
function inWords(key: string): string {
  const words = key
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/(?<!\d)-|-(?!\d)/g, ' ');
  return words[0].toUpperCase() + words.slice(1);
}
