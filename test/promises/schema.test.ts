// No public surface lists what a project may hold, so this file reads the schemas themselves.
import { expect, it } from 'vitest';
import { z } from 'zod';
import { projectSchema } from '../../cam/project/project.js';
import { OPERATIONS } from '../../cam/operations/operations.js';
import { expectKept, recorded } from './recorded.js';

/** The types and words that each path takes, and whether it is required, as [path, fact]. */
function factsOf(node, at) {
  if (!node) return [];
  const { properties = {}, required = [], type = [] } = node;
  const tag = properties.type?.const ?? properties.kind?.const;
  const place = tag === undefined ? at : `${at}(${tag})`;
  const words = node.enum ?? (node.const === undefined ? [] : [node.const]);
  const types = [type].flat().flatMap((one) => (one === 'number' ? [one, 'integer'] : [one]));
  return [
    ...[...types, ...words.map((word) => `=${encodeURI(word)}`)].map((fact) => [place, fact]),
    ...(node.oneOf ?? node.anyOf ?? []).flatMap((one) => factsOf(one, at)),
    ...[node.items, ...(node.prefixItems ?? [])].flatMap((item) => factsOf(item, `${at}[]`)),
    ...factsOf(node.additionalProperties, `${place}.*`),
    ...Object.entries(properties).flatMap(([key, field]) => [
      ...factsOf(field, `${place}.${key}`),
      ...(required.includes(key) ? [[`${place}.${key}`, 'required']] : []),
    ]),
  ];
}

const read = (schema, name) =>
  factsOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), name);
const FACTS = {
  project: read(projectSchema, ''),
  operations: Object.entries(OPERATIONS).flatMap(([name, { schema }]) => read(schema, name)),
};

it.each(Object.keys(FACTS))('every saved field of the %s is still read', (name) => {
  // A field that was required may become optional.
  const eased = FACTS[name].map(([at]) => [at, 'required']);
  expectKept('schema.json', name, [...FACTS[name], ...eased]);
});

it.each(Object.keys(FACTS))('nothing more is required of the saved %s', (name) => {
  const then = recorded('schema.json')[name];
  const parents = new Set(Object.keys(then).map((at) => at.replace(/\.[^.]*$/, '')));
  const added = FACTS[name].filter(
    ([at, fact]) =>
      fact === 'required' &&
      parents.has(at.replace(/\.[^.]*$/, '')) &&
      !then[at]?.includes('required'),
  );
  expect(added).toEqual([]);
});
