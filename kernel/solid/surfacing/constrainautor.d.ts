// The package gives its source as its types, which does not compile under our settings.
export default class Constrainautor {
  /** Flips edges in place until each of these is in the triangulation. */
  constructor(delaunay: object, edges: readonly (readonly [number, number])[]);
  constrainOne(from: number, to: number): number;
  isConstrained(edge: number): boolean;
}
