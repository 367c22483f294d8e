import { InputError, quote } from '../../errors/input-error.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import type { Unit } from '../../geometry/units.js';
import { damaged } from '../text/text.js';
import { type Attributes, walkXml } from '../text/xml.js';
import { MeshBuilder } from './mesh-builder.js';

/** An object, placed. `transform` is three rows of a matrix and then a translation. */
export interface ObjectInstance {
  readonly id: string;
  /** The model file that holds the object, when it is not this one. */
  readonly path?: string;
  readonly transform: readonly number[];
}

export interface ModelObject {
  /** A printer's scaffolding, which is no part of the part. */
  readonly isSupport?: boolean;
  mesh?: Mesh;
  readonly components: ObjectInstance[];
}

/** One XML model file of a 3MF package. */
export interface Model {
  unit: Unit;
  readonly objects: Map<string, ModelObject>;
  readonly build: ObjectInstance[];
}

/** With any other, the file's shape is more than its triangles, or they are enciphered. */
const HARMLESS_EXTENSIONS = /\/(?:production|material|trianglesets|slice)\//;

const UNITS = new Map<string, Unit>([
  ['micron', 'um'],
  ['millimeter', 'mm'],
  ['centimeter', 'cm'],
  ['meter', 'm'],
  ['inch', 'in'],
  ['foot', 'ft'],
]);

export function parseModel(bytes: Uint8Array): Model {
  const model: Model = { unit: 'mm', objects: new Map(), build: [] };
  let object: ModelObject = { components: [] };
  let builder = new MeshBuilder();
  const open = (name: string, attributes: Attributes): void => {
    const { x, y, z, v1, v2, v3, id = '', type = '', unit = 'millimeter' } = attributes;
    if (name === 'model') checkExtensions(attributes);
    if (name === 'vertex') builder.addVertex(toNumber(x), toNumber(y), toNumber(z));
    else if (name === 'triangle') builder.addFace([toNumber(v1), toNumber(v2), toNumber(v3)]);
    else if (name === 'mesh') builder = new MeshBuilder();
    else if (name === 'object')
      model.objects.set(id, (object = { components: [], isSupport: type.endsWith('support') }));
    else if (name === 'component') object.components.push(toPlacement(attributes));
    else if (name === 'item') model.build.push(toPlacement(attributes));
    else if (name === 'model') model.unit = toUnit(unit);
  };
  walkXml(bytes, {
    open,
    close(name) {
      if (name === 'mesh') object.mesh = builder.finish();
    },
  });
  return model;
}

function checkExtensions(attributes: Attributes): void {
  for (const prefix of attributes.requiredextensions?.match(/\S+/g) ?? []) {
    const namespace = attributes[`xmlns:${prefix}`] ?? prefix;
    if (!HARMLESS_EXTENSIONS.test(namespace))
      throw new InputError(
        `it needs the 3MF extension ${quote(namespace.split('/').at(-3) ?? prefix)}. Export it as a plain mesh.`,
      );
  }
}

function toUnit(name: string): Unit {
  const unit = UNITS.get(name.toLowerCase());
  if (!unit) throw damaged(`${quote(name)} is not a 3MF unit`);
  return unit;
}

function toNumber(text = ''): number {
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.'));
  if (!Number.isFinite(value)) throw damaged(`${quote(text)} is not a finite number`);
  return value;
}

function toPlacement(attributes: Attributes): ObjectInstance {
  const numbers = attributes.transform?.trim() || '1 0 0 0 1 0 0 0 1 0 0 0';
  const transform = numbers.split(/\s+/).map((word) => toNumber(word));
  if (transform.length !== 12) throw damaged('a transform does not have twelve numbers');
  const path = Object.entries(attributes).find(([name]) => name.endsWith(':path'))?.[1];
  return { id: attributes.objectid ?? '', path, transform };
}
