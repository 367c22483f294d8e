// The plain drop-cutter: every vertex, edge and facet under the tool, from a grid, tallest triangle
// first. It shares no code with the tuned one, which the tests and the benchmark measure against it.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

export class PlainCutter {
  constructor({ positions, triangles }, { radius, corner, rise }) {
    Object.assign(this, { radius, corner, rise, cell: radius / 2, cells: new Map() });
    const all = [];
    for (let at = 0; at < triangles.length; at += 3) {
      const corners = [0, 1, 2].map((k) =>
        [0, 1, 2].map((axis) => positions[3 * triangles[at + k] + axis]),
      );
      const [low, high] = [Math.min, Math.max].map((pick) =>
        [0, 1, 2].map((axis) => pick(...corners.map((point) => point[axis]))),
      );
      all.push({ corners, low, high });
    }
    for (const triangle of all.sort((a, b) => b.high[2] - a.high[2])) this.file(triangle);
  }

  file(triangle) {
    const [x0, y0] = triangle.low.map((value) => Math.floor((value - this.radius) / this.cell));
    const [x1, y1] = triangle.high.map((value) => Math.floor((value + this.radius) / this.cell));
    for (let column = x0; column <= x1; column++) {
      for (let row = y0; row <= y1; row++) {
        const key = column * 65536 + row;
        if (!this.cells.has(key)) this.cells.set(key, []);
        this.cells.get(key).push(triangle);
      }
    }
  }

  drop(x, y, floor) {
    const key = Math.floor(x / this.cell) * 65536 + Math.floor(y / this.cell);
    let best = floor;
    for (const { corners, low, high } of this.cells.get(key) ?? []) {
      if (high[2] <= best) break;
      const dx = Math.max(0, low[0] - x, x - high[0]);
      const dy = Math.max(0, low[1] - y, y - high[1]);
      const gap = Math.sqrt(dx * dx + dy * dy);
      if (gap > this.radius || high[2] - this.heightAt(gap) <= best) continue;
      best = Math.max(best, this.onFacet(corners, x, y));
      for (let k = 0; k < 3; k++) {
        best = Math.max(
          best,
          this.onVertex(corners[k], x, y),
          this.onEdge(corners[k], corners[(k + 1) % 3], x, y),
        );
      }
    }
    return best;
  }

  heightAt(distance) {
    if (this.rise > 0) return this.rise * distance;
    const into = Math.max(0, distance - this.radius + this.corner);
    return this.corner - Math.sqrt(Math.max(0, this.corner ** 2 - into ** 2));
  }

  onVertex(point, x, y) {
    const distance = Math.sqrt((point[0] - x) ** 2 + (point[1] - y) ** 2);
    return distance > this.radius ? -Infinity : point[2] - this.heightAt(distance);
  }

  onEdge(a, b, x, y) {
    const length = Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
    if (length < 1e-12) return -Infinity;
    const along = ((x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1])) / length;
    const across = ((y - a[1]) * (b[0] - a[0]) - (x - a[0]) * (b[1] - a[1])) / length;
    const half = Math.sqrt(this.radius ** 2 - across ** 2);
    let from = Math.max(0, along - half);
    let to = Math.min(length, along + half);
    if (!(from <= to)) return -Infinity;
    const slope = (b[2] - a[2]) / length;
    const tip = (at) =>
      a[2] + slope * at - this.heightAt(Math.sqrt((at - along) ** 2 + across ** 2));
    if (this.rise === 0 && this.corner === 0) return Math.max(tip(from), tip(to));
    if (this.corner === this.radius) {
      return tip(Math.min(to, Math.max(from, along + (half * slope) / Math.sqrt(1 + slope ** 2))));
    }
    // The tip's height is concave along the edge, so a golden-section search finds its peak.
    let inner = from + (to - from) * GOLDEN;
    let peak = tip(inner);
    for (let step = 0; step < 45; step++) {
      const outer = from + (inner - from) * GOLDEN;
      const height = tip(outer);
      if (height > peak) {
        to = inner;
        inner = outer;
        peak = height;
      } else {
        from = to;
        to = outer;
      }
    }
    return peak;
  }

  onFacet([a, b, c], x, y) {
    const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
    const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
    const area = ux * vy - uy * vx;
    if (Math.abs(area) < 1e-14) return -Infinity;
    const gx = (uz * vy - vz * uy) / area;
    const gy = (vz * ux - uz * vx) / area;
    const slope = Math.sqrt(gx * gx + gy * gy);
    const rounded = this.radius - this.corner + (this.corner * slope) / Math.sqrt(1 + slope ** 2);
    const reach = slope === 0 || slope < this.rise ? 0 : rounded;
    const px = x - a[0] + (reach && (reach * gx) / slope);
    const py = y - a[1] + (reach && (reach * gy) / slope);
    const s = (px * vy - py * vx) / area;
    const t = (py * ux - px * uy) / area;
    if (s < 0 || t < 0 || s + t > 1) return -Infinity;
    return a[2] + s * uz + t * vz - this.heightAt(reach);
  }

  /** The points where a waterline crosses a grid, by dropping at its nodes and bisecting between. */
  waterlinePoints([low, high], z, spacing) {
    const points = [];
    const blocked = (x, y) => this.drop(x, y, z) > z;
    const margin = this.radius + spacing;
    for (let x = low[0] - margin; x < high[0] + margin; x += spacing) {
      for (let y = low[1] - margin; y < high[1] + margin; y += spacing) {
        const here = blocked(x, y);
        for (const [dx, dy] of [
          [spacing, 0],
          [0, spacing],
        ]) {
          if (blocked(x + dx, y + dy) === here) continue;
          let share = 0.5;
          for (let step = 0.25; step * spacing > 1e-4; step /= 2) {
            share += blocked(x + dx * share, y + dy * share) === here ? step : -step;
          }
          points.push([x + dx * share, y + dy * share]);
        }
      }
    }
    return points;
  }
}
