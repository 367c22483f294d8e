export function sidesOf(loop: readonly number[]): [number, number][] {
  return loop.map((vertex, at) => [vertex, loop[(at + 1) % loop.length]]);
}

/** The simple loops that are left of directed edges once opposite ones cancel. Each vertex must be left as often as it is entered. */
export function rimsOf(edges: Iterable<readonly [number, number]>): number[][] {
  const leaving = new Map<number, number[]>();
  for (const [from, to] of edges) {
    const back = leaving.get(to);
    const opposite = back?.lastIndexOf(from) ?? -1;
    if (opposite >= 0) back?.splice(opposite, 1);
    else if (leaving.has(from)) leaving.get(from)?.push(to);
    else leaving.set(from, [to]);
  }
  const loops: number[][] = [];
  for (const start of leaving.keys()) {
    const path = [start];
    const placeOf = new Map([[start, 0]]);
    for (let next; (next = leaving.get(path[path.length - 1])?.pop()) !== undefined;) {
      const place = placeOf.get(next);
      if (place !== undefined) {
        const loop = path.splice(place);
        for (const vertex of loop) placeOf.delete(vertex);
        loops.push(loop);
      }
      placeOf.set(next, path.push(next) - 1);
    }
  }
  return loops;
}
