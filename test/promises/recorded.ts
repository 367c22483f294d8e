// A recording maps each path to its facts, such as `"findings[].kind": "string =gouge"`.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { eventually } from '../support/serving.js';

export const RELEASED = path.join(import.meta.dirname, '../fixtures/released');

const ENUMERATION =
  /(?:^|\.)(?:verdict|kind|type|state|format|limit|parting|model|segmentation|against|exit|converged|closed|oriented|whole)$|^(?:materials|machines)\[\]$/;

export const bytesOf = (name) => fs.readFileSync(path.join(RELEASED, name));
export const recorded = (name) => JSON.parse(bytesOf(name));

/** Puts every file of some fixture folders where the command runs. */
export function putAll(put, ...folders) {
  for (const folder of folders)
    for (const name of fs.readdirSync(path.join(RELEASED, folder)))
      put(name, bytesOf(`${folder}/${name}`));
}

/** The type at every path of a value, and what each enumeration holds, as [path, fact]. */
export function factsOf(value, at = '') {
  if (value === undefined) return [];
  if (value === null) return [[at, 'null']];
  if (ArrayBuffer.isView(value)) return [[at, value[Symbol.toStringTag]]];
  if (Array.isArray(value)) {
    // An item's fields depend on its type, so it is listed under that too.
    const places = (item) => (item?.type ? [`${at}[]`, `${at}[${item.type}]`] : [`${at}[]`]);
    const items = value.flatMap((item) => places(item).flatMap((place) => factsOf(item, place)));
    return [[at, 'array'], ...items];
  }
  if (typeof value === 'object') {
    const fields = Object.entries(value).flatMap(([key, field]) =>
      factsOf(field, at ? `${at}.${key}` : key),
    );
    return [[at, 'object'], ...fields];
  }
  const facts = ENUMERATION.test(at) ? [typeof value, `=${encodeURI(value)}`] : [typeof value];
  return facts.map((fact) => [at, fact]);
}

/** Every fact that a file records under `name` must still hold. There may be more. */
export function expectKept(file, name, facts) {
  const now = new Set(facts.map(([at, fact]) => `${at}: ${fact}`));
  const then = Object.entries(recorded(file)[name]).flatMap(([at, all]) =>
    all.split(' ').map((fact) => `${at}: ${fact}`),
  );
  expect(then).not.toEqual([]);
  const lost = then.filter((line) => !now.has(line));
  expect.soft(lost, `what "${name}" has lost`).toEqual([]);
}

export function expectWithin(share, actual, expected, what) {
  expect(Math.abs(actual / expected - 1), `${what}: ${actual}, not ${expected}`).toBeLessThan(
    share,
  );
}

/** The services hear of a connection a moment after the call returns. */
export async function connectVirtual(api) {
  await api.control('connect', { controller: 'grbl', port: 'virtual', baud: 115_200, haste: 100 });
  await eventually(async () => (await api.start()).station).toMatchObject({
    connection: { port: 'virtual' },
    status: { state: 'Idle' },
  });
}

/** A program without its comments, so that a header alone makes no difference. */
export const movesOf = (text) => text.replace(/\(.*\)|;.*/g, '').replace(/\n+/g, '\n');
