import { flattened, type Placement, substanceOf } from '../assembly/assemble.js';
import {
  ABSOLUTE_ZERO,
  type HeatSettings,
  type Member,
  USUAL_HEAT,
} from '../assembly/assembly-schema.js';
import type { Fit, PartPair } from '../assembly/fit.js';
import { areaOfPolygon } from '../assembly/polygons.js';
import { placedBack, placedBy, turnedBack } from '../assembly/poses.js';
import { InputError, quote, withPlace } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import { DisjointSets } from '../geometry/disjoint-sets.js';
import { findEdges, findShells } from '../geometry/mesh/edges.js';
import { signedVolume } from '../geometry/mesh/measure.js';
import { polygonArea } from '../geometry/mesh/polygon.js';
import { range } from '../geometry/scalar.js';
import { meanOf } from '../geometry/scatter.js';
import { times, unit } from '../geometry/vector.js';
import { shellsOf } from '../solid/shapes/shells.js';
import type { Solid } from '../solid/solid.js';
import { faceNamed } from '../solid/topology/topology.js';
import type { Tile } from './cells.js';
import { Links } from './links.js';
import { HeatNodes } from './nodes.js';
import { radiationOf } from './radiation.js';

const PER_MILLIMETRE = 1e-3;
const PER_SQUARE_MILLIMETRE = 1e-6;

/** The network is in watts, joules and kelvin. After the parts' nodes come the surroundings, and then each face that is held. */
export class Network {
  readonly nodes: HeatNodes;
  readonly outside: number;
  readonly conduction = new Links();
  readonly radiation: Links;
  readonly capacities: number[];
  readonly powers: number[];
  /** Zero for a node that is free. */
  readonly held: number[];
  /** Each part has a conductivity in W/mm·K. */
  private readonly conductivities: number[];

  constructor(
    private readonly fit: Fit,
    placements: readonly Placement[],
    settings: HeatSettings,
    valueOf: (given: Expression) => number,
    progress?: (fraction: number) => void,
  ) {
    const { ambient = USUAL_HEAT.ambient, convection = USUAL_HEAT.convection } = settings;
    const { contact = USUAL_HEAT.contact, radiation = USUAL_HEAT.radiation } = settings;
    const nodes = (this.nodes = new HeatNodes(fit, settings.size));
    const substances = fit.parts.map(substanceOf);
    this.conductivities = substances.map(({ conductivity }) => conductivity * PER_MILLIMETRE);
    const meshed = new Float64Array(fit.parts.length);
    nodes.partOf.forEach((part, node) => (meshed[part] += nodes.volumes[node]));
    this.capacities = nodes.partOf.map(
      (part, node) =>
        (substances[part].capacity * fit.parts[part].mass.amount * nodes.volumes[node]) /
        meshed[part],
    );
    [this.powers, this.held] = [0, 1].map(() => nodes.partOf.map(() => 0));
    this.outside = this.addHeld(ambient);

    nodes.cells.forEach(({ bridges }, part) => {
      const numbers = nodes.numbers[part];
      for (const [a, b, shape] of bridges)
        this.conduction.add(numbers[a], numbers[b], shape * this.conductivities[part]);
    });
    const covered = new Float64Array(nodes.count);
    for (const pair of fit.pairs) this.addContact(pair, contact * PER_SQUARE_MILLIMETRE, covered);
    const heldTiles = new Set<string>();
    for (const { path, member } of flattened(placements))
      for (const load of member.loads ?? [])
        withPlace(quote(path), () => this.addLoad(path, load, valueOf, heldTiles));
    if (convection > 0) this.addConvection(convection * PER_SQUARE_MILLIMETRE, covered, heldTiles);
    const emissivities = substances.map(({ emissivity }) => emissivity);
    this.radiation = radiation
      ? radiationOf(fit, nodes, emissivities, this.outside, progress)
      : new Links();
  }

  /** The parts with a node from which no way leads to the surroundings, or to anything that is held. */
  stranded(): string[] {
    const sets = new DisjointSets(this.held.length);
    for (const { from, to } of [this.conduction, this.radiation])
      from.forEach((node, at) => sets.join(node, to[at]));
    this.held.forEach((temperature, node) => temperature > 0 && sets.join(node, this.outside));
    const parts = this.nodes.partOf.filter(
      (_, node) => sets.find(node) !== sets.find(this.outside),
    );
    return [...new Set(parts)].map((part) => this.fit.parts[part].path);
  }

  private addHeld(celsius: number): number {
    this.capacities.push(0);
    this.powers.push(0);
    return this.held.push(kelvinOf(celsius)) - 1;
  }

  /** The resistance from a node's centre out to a tile, in K·mm²/W. */
  private resistanceTo(
    part: number,
    { cell, corners, normal }: Pick<Tile, 'cell' | 'corners' | 'normal'>,
  ): number {
    return (
      this.nodes.cells[part].depthOf(cell, meanOf(corners), normal) / this.conductivities[part]
    );
  }

  private addContact(
    { a, b, contact }: PartPair,
    conductance: number,
    covered: Float64Array,
  ): void {
    const { cells, numbers } = this.nodes;
    const [own, other] = [a, b].map((part) => this.fit.parts[part].pose);
    for (const polygon of contact) {
      const facing = unit(polygonArea(polygon.flat(), range(polygon.length)));
      const [normal, back] = [turnedBack(own, facing), turnedBack(other, times(facing, -1))];
      for (const [cell, piece] of cells[a].split(
        polygon.map((point) => placedBack(own, point)),
        normal,
      )) {
        const seen = piece.map((point) => placedBack(other, placedBy(own, point)));
        const near = this.resistanceTo(a, { cell, corners: piece, normal });
        for (const [across, corners] of cells[b].split(seen, back)) {
          const [area, far] = [
            areaOfPolygon(corners),
            this.resistanceTo(b, { cell: across, corners, normal: back }),
          ];
          const ends = [numbers[a][cell], numbers[b][across]];
          this.conduction.add(ends[0], ends[1], area / (near + 1 / conductance + far));
          for (const node of ends) covered[node] += area;
        }
      }
    }
  }

  private addLoad(
    path: string,
    { face, power = 0, temperature }: NonNullable<Member['loads']>[number],
    valueOf: (given: Expression) => number,
    heldTiles: Set<string>,
  ): void {
    const { fit, nodes } = this;
    const parts = fit.partsUnder(path);
    const share = (weights: [node: number, weight: number][]): void => {
      const each = valueOf(power) / weights.reduce((sum, [, weight]) => sum + weight, 0);
      for (const [node, weight] of weights) this.powers[node] += each * weight;
    };
    if (face === undefined) {
      const own = parts.flatMap((part) => nodes.of(part));
      share(own.map((node) => [node, nodes.volumes[node]]));
      if (temperature !== undefined)
        for (const node of own) this.held[node] = kelvinOf(temperature);
      return;
    }
    const [part] = parts;
    if (fit.parts[part].path !== path)
      throw new InputError('a group has no faces. Put the load on one of its parts.');
    const { solid } = fit.parts[part].shape;
    const number = faceNamed(solid, face);
    const tiles = nodes.skinOf(part).filter(({ triangle }) => solid.faceOf[triangle] === number);
    share(tiles.map(({ node, area }) => [node, area]));
    if (temperature === undefined) return;
    const anchor = this.addHeld(temperature);
    heldTiles.add(`${part} ${number}`);
    for (const tile of tiles)
      this.conduction.add(tile.node, anchor, tile.area / this.resistanceTo(part, tile));
  }

  /** From all skin but what is in contact, held, or round a closed hollow. */
  private addConvection(film: number, covered: Float64Array, heldFaces: ReadonlySet<string>): void {
    const [areas, conductances] = [0, 1].map(() => new Float64Array(this.nodes.count));
    this.fit.parts.forEach(({ shape: { solid } }, part) => {
      const isSealed = sealedIn(solid);
      for (const tile of this.nodes.skinOf(part)) {
        if (isSealed(tile.triangle) || heldFaces.has(`${part} ${solid.faceOf[tile.triangle]}`))
          continue;
        areas[tile.node] += tile.area;
        conductances[tile.node] += tile.area / (this.resistanceTo(part, tile) + 1 / film);
      }
    });
    conductances.forEach((whole, node) => {
      const bare = 1 - covered[node] / areas[node];
      if (bare > 1e-9) this.conduction.add(node, this.outside, whole * bare);
    });
  }
}

export const kelvinOf = (celsius: number): number => Math.max(1e-3, celsius - ABSOLUTE_ZERO);

/** Whether a triangle belongs to a shell that faces inwards. */
function sealedIn(solid: Solid): (triangle: number) => boolean {
  const { ofTriangle } = findShells(solid, findEdges(solid));
  const shells = shellsOf(solid);
  const isHollow = new Map(
    [...new Set(ofTriangle)].map((shell, at) => [shell, signedVolume(shells[at]) < 0]),
  );
  return (triangle) => isHollow.get(ofTriangle[triangle]) === true;
}
