import { nextCorner, previousCorner } from '../../kernel/geometry/mesh/edges.js';
import { areaVector, triangleCount, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { contactRadius, heightAt, type Profile } from '../tooling/profile.js';
import { findRidgeRange, MIN_SLOPE, MAX_SLOPE, RANGE_SIZE } from './contact-range.js';
import { Footprints } from './contact-tree.js';
import { NEGLIGIBLE, ridgesOf, VERTICAL } from './ridges.js';

// The kinds, and the doubles in each record, that assembly/layout.ts reads.
const FACET = { kind: 1, size: 9 };
const EDGE = { kind: 2, size: 7 };
const VERTEX = { kind: 3, size: 3 };

export function maxRecords(mesh: Mesh): { count: number; doubles: number } {
  const facets = triangleCount(mesh);
  const edges = ridgesOf(mesh).count;
  const vertices = mesh.positions.length / 3;
  return {
    count: facets + edges + vertices,
    doubles: facets * FACET.size + edges * EDGE.size + vertices * VERTEX.size,
  };
}

/**
 * Writes a record for each facet, edge and vertex that the cutter can rest on, with its footprint:
 * where the axis can stand while it does. Footprints barely overlap, however wide the cutter, so a
 * query meets a handful of records and not every triangle beneath it.
 */
export class ContactRecords {
  readonly footprints: Footprints;
  private used = 0;
  private readonly range = new Float64Array(RANGE_SIZE);
  private readonly vertexRanges: Float64Array;
  private readonly padding: number;

  constructor(
    private readonly mesh: Mesh,
    private readonly profile: Profile,
    deviation: number,
    private readonly memory: Float64Array,
  ) {
    this.footprints = new Footprints(maxRecords(mesh).count);
    this.vertexRanges = new Float64Array((RANGE_SIZE * mesh.positions.length) / 3).fill(Infinity);
    this.padding = deviation + 2e-4 * profile.radius;
    this.addFacets();
    this.addRidges();
    this.addVertices();
  }

  private allocate({ kind, size }: typeof FACET, x: number, y: number, z: number): number {
    const at = this.used;
    this.used += size;
    this.memory[at] = x;
    this.memory[at + 1] = y;
    this.memory[at + 2] = z;
    return 8 * at + kind;
  }

  private addFacets(): void {
    const { mesh, memory, profile, padding } = this;
    const { positions, triangles } = mesh;
    const normal = new Float64Array(3);
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      areaVector(mesh, triangle, normal);
      const tilt = length2(normal[0], normal[1]);
      const slope = tilt / Math.abs(normal[2]);
      // The top edge of an upright triangle shields it.
      if (!(slope < 100 * VERTICAL)) continue;
      const reach = slope < NEGLIGIBLE ? 0 : contactRadius(profile, slope);
      const downhill = reach === 0 ? 0 : (Math.sign(normal[2]) * reach) / tilt;

      const a = 3 * triangles[3 * triangle];
      const b = 3 * triangles[3 * triangle + 1];
      const c = 3 * triangles[3 * triangle + 2];
      const x = positions[a] + normal[0] * downhill;
      const y = positions[a + 1] + normal[1] * downhill;
      const z = positions[a + 2] - heightAt(profile, reach);
      const ux = positions[b] - positions[a];
      const uy = positions[b + 1] - positions[a + 1];
      const uz = positions[b + 2] - positions[a + 2];
      const vx = positions[c] - positions[a];
      const vy = positions[c + 1] - positions[a + 1];
      const vz = positions[c + 2] - positions[a + 2];
      const at = this.used;
      const address = this.allocate(FACET, x, y, z);
      memory[at + 3] = vy / normal[2];
      memory[at + 4] = -uy / normal[2];
      memory[at + 5] = -vx / normal[2];
      memory[at + 6] = ux / normal[2];
      memory[at + 7] = uz;
      memory[at + 8] = vz;

      this.footprints.add(
        address,
        x + Math.min(0, ux, vx) - padding,
        y + Math.min(0, uy, vy) - padding,
        x + Math.max(0, ux, vx) + padding,
        y + Math.max(0, uy, vy) + padding,
        z + Math.max(0, uz, vz),
        z + Math.min(0, uz, vz),
      );
    }
  }

  private addRidges(): void {
    const { memory, range, vertexRanges } = this;
    const { positions } = this.mesh;
    const { count, ends, sideSlopes } = ridgesOf(this.mesh);
    for (let ridge = 0; ridge < count; ridge++) {
      const low = 3 * ends[2 * ridge];
      const high = 3 * ends[2 * ridge + 1];
      const dx = positions[high] - positions[low];
      const dy = positions[high + 1] - positions[low + 1];
      const length = length2(dx, dy);
      const slope = (positions[high + 2] - positions[low + 2]) / length;
      const at = this.used;
      const address = this.allocate(EDGE, positions[low], positions[low + 1], positions[low + 2]);
      memory[at + 3] = dx / length;
      memory[at + 4] = dy / length;
      memory[at + 5] = length;
      memory[at + 6] = slope;
      const minimum = sideSlopes[2 * ridge];
      const maximum = sideSlopes[2 * ridge + 1];
      findRidgeRange(range, this.profile, dx / length, dy / length, slope, minimum, maximum);
      this.addFootprint(address, low, high);
      // The planes that touch only a vertex are fenced in by those that touch its ridges.
      for (let field = 0; field < RANGE_SIZE; field++) {
        if (range[field] < vertexRanges[2 * low + field])
          vertexRanges[2 * low + field] = range[field];
        if (range[field] < vertexRanges[2 * high + field])
          vertexRanges[2 * high + field] = range[field];
      }
    }
  }

  private addVertices(): void {
    const { range, vertexRanges } = this;
    const { positions } = this.mesh;
    const neighbours = neighbourSides(this.mesh);
    for (let at = 0; at < positions.length; at += 3) {
      const sides = neighbours[at / 3];
      for (let field = 0; field < RANGE_SIZE; field++) range[field] = vertexRanges[2 * at + field];
      // Where no neighbour stands in the way, the side of the cutter can touch the vertex.
      for (let side = 0; side < 4; side++) {
        if (sides & (1 << side)) continue;
        const crosswise = (side + 1) % 2;
        range[side] = -this.profile.radius;
        range[side ^ 2] = Math.min(range[side ^ 2], this.profile.radius);
        range[crosswise] = Math.min(range[crosswise], 0);
        range[crosswise + 2] = Math.min(range[crosswise + 2], 0);
        range[MIN_SLOPE] = Math.min(range[MIN_SLOPE], VERTICAL);
        range[MAX_SLOPE] = -VERTICAL;
      }
      if (range[0] === Infinity) continue;
      if (!(sides & HAS_HIGHER)) range[MIN_SLOPE] = 0;
      const address = this.allocate(VERTEX, positions[at], positions[at + 1], positions[at + 2]);
      this.addFootprint(address, at, at);
    }
  }

  /** Adds the footprint of the stretch from one vertex to another, touched anywhere in the current range. */
  private addFootprint(address: number, low: number, high: number): void {
    const { range, profile, padding } = this;
    const { positions } = this.mesh;
    const nearest = contactRadius(profile, Math.max(0, range[MIN_SLOPE] - NEGLIGIBLE));
    const furthest = contactRadius(profile, NEGLIGIBLE - range[MAX_SLOPE]);
    // A cutter that touches with its side falls off, to any depth.
    const fallsOff = -range[MAX_SLOPE] > VERTICAL / 10;
    this.footprints.add(
      address,
      Math.min(positions[low], positions[high]) + range[2] - padding,
      Math.min(positions[low + 1], positions[high + 1]) + range[3] - padding,
      Math.max(positions[low], positions[high]) - range[0] + padding,
      Math.max(positions[low + 1], positions[high + 1]) - range[1] + padding,
      positions[high + 2] - heightAt(profile, nearest),
      fallsOff ? -Infinity : positions[low + 2] - heightAt(profile, furthest),
    );
  }
}

const HAS_HIGHER = 16;

/** Each vertex gets bits that say whether it has a neighbour towards +x, +y, −x, −y and +z. */
function neighbourSides({ positions, triangles }: Mesh): Uint8Array {
  const sides = new Uint8Array(positions.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) {
    const at = 3 * triangles[corner];
    const next = 3 * triangles[nextCorner(corner)];
    const previous = 3 * triangles[previousCorner(corner)];
    let bits = 0;
    for (let axis = 0; axis < 3; axis++) {
      const here = positions[at + axis];
      const ahead = Math.max(positions[next + axis], positions[previous + axis]) - here;
      const behind = here - Math.min(positions[next + axis], positions[previous + axis]);
      if (ahead > NEGLIGIBLE) bits |= axis === 2 ? HAS_HIGHER : 1 << axis;
      if (behind > NEGLIGIBLE && axis < 2) bits |= 4 << axis;
    }
    sides[at / 3] |= bits;
  }
  return sides;
}
