import type { GcsWrapper, SketchPrimitive } from '@salusoft89/planegcs';
import { InputError, withPlace } from '../errors/input-error.js';
import type { Expression } from '../expressions/expression.js';
import { DisjointSets } from '../geometry/disjoint-sets.js';
import { addTo } from '../geometry/lists.js';
import { clamp } from '../geometry/scalar.js';
import type { Vec } from '../geometry/vector2.js';
import { constraintText, isDimension, isWellFormed, measured } from './constraints.js';
import { equationsOf, primitivesOf, type Equation } from './equations.js';
import { Entities, GIVENS, shapesIn, type Entity, type Sketch } from './sketch.js';

/** A dimension changes by at most this factor in one solve, so that a shape does not jump to its mirror image. */
const LARGEST_STEP = 1.25;
const MAX_STEPS = 24;
const POINT_COUNTS = { line: 2, circle: 1, arc: 3, text: 1, aesthetic: 4 };
const [DOG_LEG, QUIET, CONVERGED] = [2, 0, 1] as const;

export interface Drag {
  /** Where the user wants some points. */
  readonly points: readonly { readonly id: number; readonly to: Vec }[];
  readonly radius?: { readonly id: number; readonly to: number };
}

export interface Solved {
  /** The entities stay as they were where their constraints cannot be met. */
  readonly entities: Entity[];
  /** The degrees of freedom that are left. */
  readonly freedom: number;
  /** These are indexes of constraints. */
  readonly conflicts: readonly number[];
  readonly redundant: readonly number[];
}

/** Entities that constraints tie to one another, and to nothing else that can move. */
interface Cluster {
  readonly ids: number[];
  readonly constraints: number[];
}

let loading: Promise<GcsWrapper> | undefined;

function loadSolver(): Promise<GcsWrapper> {
  return (loading ??= import('@salusoft89/planegcs').then(async ({ make_gcs_wrapper: make }) =>
    Object.assign(await make(), { debug_mode: QUIET }),
  ));
}

/** With `drag`, only what it can move is solved, and the counts are of that alone. */
export async function solveSketch(
  sketch: Sketch,
  valueOf: (expression: Expression) => number,
  drag?: Drag,
): Promise<Solved> {
  const entities = structuredClone(sketch.entities);
  const solver = new Solver(await loadSolver(), { ...sketch, entities }, valueOf);
  const dragged = [...(drag?.points ?? []), ...(drag?.radius ? [drag.radius] : [])].map(
    ({ id }) => id,
  );
  const results = solver
    .clusters()
    .filter(({ ids }) => !drag || dragged.some((id) => ids.includes(id)))
    .map((cluster) => solver.solve(cluster, drag));
  return {
    entities,
    freedom: results.reduce((sum, { freedom }) => sum + freedom, 0),
    conflicts: results.flatMap(({ conflicts }) => conflicts),
    redundant: results.flatMap(({ redundant }) => redundant),
  };
}

class Solver {
  private readonly entities: Entities;
  private readonly fixed: Set<number>;
  private readonly values: number[];

  constructor(
    private readonly gcs: GcsWrapper,
    private readonly sketch: Sketch,
    valueOf: (expression: Expression) => number,
  ) {
    const entities = (this.entities = new Entities(sketch.entities));
    for (const { id, type, points } of shapesIn(sketch)) {
      points.forEach((point) => entities.at(point));
      if (type === 'spline' ? points.length < 2 : points.length !== POINT_COUNTS[type])
        throw new InputError(`${type} ${id} has the wrong number of points. Correct it.`);
    }
    const shadows = shapesIn(sketch).filter(({ edge }) => edge);
    this.fixed = new Set([
      ...GIVENS.map(({ id }) => id),
      ...shadows.flatMap(({ id, points }) => [id, ...points]),
    ]);
    this.values = sketch.constraints.map((constraint) => {
      const text = constraintText(entities, constraint);
      if (!isWellFormed(entities, constraint))
        throw new InputError(`${text} is not a constraint that can be held. Correct or remove it.`);
      const value = withPlace(text, () => valueOf(constraint.value ?? 0));
      if (
        isDimension(constraint) &&
        ['radius', 'diameter', 'distance'].includes(constraint.type) &&
        !(value > 0)
      )
        throw new InputError(`${text} is ${value}. Give a size above zero.`);
      return value;
    });
  }

  clusters(): Cluster[] {
    const { entities, constraints } = this.sketch;
    const indexes = new Map(
      entities.flatMap(({ id }, index) => (this.fixed.has(id) ? [] : [[id, index] as const])),
    );
    const sets = new DisjointSets(entities.length + constraints.length);
    const tie = (member: number, ids: readonly number[]): void =>
      ids.forEach((id) => indexes.has(id) && sets.join(member, indexes.get(id) as number));
    entities.forEach(
      (entity, index) =>
        entity.type !== 'point' && !this.fixed.has(entity.id) && tie(index, entity.points),
    );
    constraints.forEach(({ of }, index) => tie(entities.length + index, of));
    const members = new Map<number, number[]>();
    for (const member of [
      ...indexes.values(),
      ...constraints.map((_, index) => entities.length + index),
    ])
      addTo(members, sets.find(member), member);
    return [...members.values()].map((all) => ({
      ids: all.filter((member) => member < entities.length).map((member) => entities[member].id),
      constraints: all
        .filter((member) => member >= entities.length)
        .map((member) => member - entities.length),
    }));
  }

  solve(cluster: Cluster, drag?: Drag): Omit<Solved, 'entities'> {
    const { gcs, entities, values } = this;
    const { constraints } = this.sketch;
    const before = structuredClone(cluster.ids.map((id) => entities.get(id)));
    const starts = cluster.constraints.map((index) =>
      isDimension(constraints[index]) ? measured(entities, constraints[index]) : 0,
    );
    const steps = Math.max(
      1,
      ...cluster.constraints.map((index, at) => stepsBetween(starts[at], values[index])),
    );
    let isMet = false;
    for (let step = 1; step <= steps; step++) {
      this.load(
        cluster,
        cluster.constraints.map((index, at) => partWay(starts[at], values[index], step / steps)),
        drag,
      );
      isMet = gcs.solve(DOG_LEG) <= CONVERGED && !gcs.has_gcs_conflicting_constraints();
      // Dimensions that agree at the end need not on the way, so the last step is always tried.
      if (isMet) this.adopt(cluster);
    }
    const collapsed = isMet ? cluster.ids.filter((id) => !this.hasLength(id)) : [];
    isMet &&= collapsed.length === 0 && this.meetsSizes(cluster);
    const squeezing = cluster.constraints.filter((index) =>
      constraints[index].of.some((id) => collapsed.includes(id)),
    );
    const indexesOf = (ids: readonly string[]): number[] => [
      ...new Set(ids.filter((id) => id.startsWith('rule')).map((id) => Number(id.split(' ')[1]))),
    ];
    const named = indexesOf(gcs.get_gcs_conflicting_constraints());
    const result = {
      freedom: Math.max(0, gcs.gcs.dof()),
      redundant: indexesOf(gcs.get_gcs_redundant_constraints()),
    };
    if (isMet) return { ...result, conflicts: [] };
    for (const entity of before) Object.assign(entities.get(entity.id), entity);
    // Sizes that no shape can have, such as a triangle's, are not told from the rest: blame those that are not met.
    const unmet = cluster.constraints.filter(
      (index, at) => Math.abs(starts[at] - values[index]) > 1e-6,
    );
    return {
      ...result,
      conflicts:
        [named, squeezing, unmet, cluster.constraints.slice(-1)].find(({ length }) => length > 0) ??
        [],
    };
  }

  private load({ ids, constraints }: Cluster, values: readonly number[], drag?: Drag): void {
    const { gcs, entities } = this;
    gcs.clear_data();
    const loaded = new Set<number>();
    const add = (id: number): void => {
      if (loaded.has(id)) return;
      loaded.add(id);
      const entity = entities.get(id);
      if (entity.type !== 'point') entity.points.forEach(add);
      for (const primitive of primitivesOf(entities, entity, this.fixed.has(id)))
        gcs.push_primitive(primitive);
    };
    const push = (name: string, equations: readonly Equation[]): void =>
      equations.forEach((equation, at) =>
        gcs.push_primitive({ ...equation, id: `${name} ${at}` } as SketchPrimitive),
      );
    ids.forEach(add);
    constraints.forEach((index, at) => {
      const constraint = this.sketch.constraints[index];
      constraint.of.forEach(add);
      push(`rule ${index}`, equationsOf(entities, constraint, values[at]));
    });
    for (const { id, to } of drag?.points.filter((point) => ids.includes(point.id)) ?? [])
      push(`drag ${id}`, [
        { type: 'coordinate_x', p_id: String(id), x: to[0], temporary: true },
        { type: 'coordinate_y', p_id: String(id), y: to[1], temporary: true },
      ]);
    if (drag?.radius && ids.includes(drag.radius.id))
      push('drag', [
        {
          type: 'circle_radius',
          c_id: String(drag.radius.id),
          radius: drag.radius.to,
          temporary: true,
        },
      ]);
  }

  private adopt({ ids }: Cluster): void {
    this.gcs.apply_solution();
    // Nine places drop the solver's noise, so that sizes that are flush on paper are flush on the grid.
    const tidy = (value: number): number => Number(value.toFixed(9)) + 0;
    for (const id of ids) {
      const [entity, solved] = [
        this.entities.get(id),
        this.gcs.sketch_index.get_primitive(String(id)),
      ];
      if (entity.type === 'point' && solved?.type === 'point')
        entity.at = [tidy(solved.x), tidy(solved.y)];
      if (entity.type === 'circle' && solved?.type === 'circle')
        entity.radius = tidy(Math.abs(solved.radius));
    }
  }

  /** Horizontal and vertical can both be met, by a line of no length. That is no answer. */
  private hasLength(id: number): boolean {
    const { entities } = this;
    return (
      entities.get(id).type !== 'line' || measured(entities, { type: 'distance', of: [id] }) > 1e-6
    );
  }

  private meetsSizes({ constraints }: Cluster): boolean {
    const { entities, values, sketch } = this;
    const isMet = (index: number): boolean => {
      const constraint = sketch.constraints[index];
      const miss = isDimension(constraint) ? measured(entities, constraint) - values[index] : 0;
      return Math.abs(constraint.type === 'angle' ? Math.sin((miss * Math.PI) / 360) : miss) < 1e-5;
    };
    return constraints.every(isMet);
  }
}

function stepsBetween(from: number, to: number): number {
  if (Math.abs(from - to) < 1e-6) return 1;
  return from * to > 0
    ? clamp(Math.ceil(Math.abs(Math.log(to / from)) / Math.log(LARGEST_STEP)), 1, MAX_STEPS)
    : 4;
}

function partWay(from: number, to: number, share: number): number {
  if (share === 1) return to;
  return from * to > 0 ? from * (to / from) ** share : from + share * (to - from);
}
