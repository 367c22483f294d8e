import { InputError } from '../../errors/input-error.js';
import { addTo } from '../../geometry/lists.js';
import { dot } from '../../geometry/vector.js';
import type { Edge, Topology } from '../topology/topology.js';
import { Corner } from './corner.js';
import {
  joinByMitre,
  joinSmoothly,
  outwardOf,
  runOut,
  TANGENT,
  type RunEnd,
  unevenCorner,
} from './joints.js';
import type { Run } from './run.js';
import { bordersFreeform, EdgeTrack } from './track.js';

/** The edges of one solid, and how blends meet at its corners. */
export class BlendEdges {
  private readonly tracks = new Map<Edge, EdgeTrack>();

  /** Without `takesFreeform`, a blend neither runs on into an edge of a freeform face nor minds one at a corner. */
  constructor(
    readonly topology: Topology,
    private readonly takesFreeform: boolean,
  ) {}

  withChains(picked: readonly Edge[]): EdgeTrack[] {
    const all = new Set(picked.map((edge) => this.trackOf(edge)));
    for (const track of all) {
      if (track.convexity === 0)
        throw new InputError(
          `the faces of ${track.text} run together, which leaves no edge to blend. Leave it out.`,
        );
      for (const end of [0, 1]) {
        const vertex = track.edge.vertices.at(-end) as number;
        for (const other of this.othersAt(track, vertex)) {
          if (
            other.convexity === track.convexity &&
            dot(
              outwardOf(track, end),
              outwardOf(other, Number(other.edge.vertices[0] !== vertex)),
            ) < -TANGENT
          )
            all.add(other);
        }
      }
    }
    return [...all];
  }

  isOddOneOut(track: EdgeTrack, chosen: readonly EdgeTrack[]): boolean {
    return [0, -1].some((end) => {
      const others = this.othersAt(track, track.edge.vertices.at(end) as number).filter(
        ({ convexity }) => convexity !== 0,
      );
      return (
        others.every(({ convexity }) => convexity !== track.convexity) &&
        others.some((other) => chosen.includes(other))
      );
    });
  }

  /** Settles both ends of every run. */
  join(runs: readonly Run[]): { corner: Corner; runEnds: RunEnd[] }[] {
    const byVertex = new Map<number, RunEnd[]>();
    for (const run of runs)
      for (const end of [0, 1])
        addTo(byVertex, run.track.edge.vertices.at(-end) as number, { run, end });
    return [...byVertex].flatMap(([vertex, runEnds]) => {
      const [a, b] = runEnds;
      const { convexity } = a.run.track;
      const areAlike = runEnds.every(({ run }) => run.track.convexity === convexity);
      const isOpen = this.othersAt(a.run.track, vertex).every(
        (other) => other.convexity !== -convexity,
      );
      if (areAlike && Corner.fits(runEnds))
        return [{ runEnds, corner: new Corner(runEnds, this.topology.place(vertex)) }];
      if (
        areAlike &&
        runEnds.length === 2 &&
        dot(outwardOf(a.run.track, a.end), outwardOf(b.run.track, b.end)) < -TANGENT
      )
        joinSmoothly(a, b);
      else if (
        areAlike &&
        runEnds.length === 2 &&
        joinByMitre(a, b, (isOpen ? 1.1 : 5) * a.run.blend.chordTolerance)
      )
        return [];
      else if (runEnds.length === 1 || isOpen)
        for (const runEnd of runEnds) runOut(runEnd, vertex, isOpen);
      else throw unevenCorner(a);
      return [];
    });
  }

  private othersAt(track: EdgeTrack, vertex: number): EdgeTrack[] {
    const { topology, takesFreeform } = this;
    const isBare = (face: number): boolean => topology.solid.faces[face].guessed === true;
    const hasTrack = (edge: Edge): boolean =>
      !bordersFreeform(topology, edge) ||
      (takesFreeform && !isBare(edge.left) && !isBare(edge.right));
    return topology
      .edgesAt(vertex)
      .filter((edge) => edge !== track.edge && hasTrack(edge))
      .map((edge) => this.trackOf(edge));
  }

  private trackOf(edge: Edge): EdgeTrack {
    if (!this.tracks.has(edge)) this.tracks.set(edge, new EdgeTrack(this.topology, edge));
    return this.tracks.get(edge) as EdgeTrack;
  }
}
