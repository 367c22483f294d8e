/** A non-linear least-squares problem. It keeps its unknowns, and solves its linear steps, in its own way. */
export interface Problem<State> {
  readonly costOf: (state: State) => number;
  /** Linearises about a state, and returns what takes a step from there with a given damping. */
  readonly linearise: (state: State) => (damping: number) => State;
  /** Whether a state is good enough, or past helping. */
  readonly isDone?: (state: State) => boolean;
}

/** How the damping changes, and when to give up. */
export interface Schedule {
  /** The damping of the first step. */
  readonly damping: number;
  readonly afterSuccess: (damping: number) => number;
  readonly afterFailure: (damping: number) => number;
  /** Each round linearises once, and tries steps until one lowers the cost. */
  readonly maxRounds: number;
  readonly stepsPerRound: number;
  /** A round has stalled unless it brings the cost below this share of what it was. */
  readonly stallRatio: number;
  /** The search ends when this many rounds in a row have stalled. */
  readonly maxStalls: number;
}

/** Levenberg and Marquardt's damped least squares. The result never costs more than the start. */
export function levenbergMarquardt<State>(
  start: State,
  { costOf, linearise, isDone }: Problem<State>,
  schedule: Schedule,
): State {
  let [state, cost, damping, stalls] = [start, costOf(start), schedule.damping, 0];
  for (let round = 0; round < schedule.maxRounds; round++) {
    if (stalls >= schedule.maxStalls || isDone?.(state)) break;
    const [step, before] = [linearise(state), cost];
    for (let attempt = 0; attempt < schedule.stepsPerRound && cost === before; attempt++) {
      const next = step(damping);
      const nextCost = costOf(next);
      if (nextCost < cost)
        [state, cost, damping] = [next, nextCost, schedule.afterSuccess(damping)];
      else damping = schedule.afterFailure(damping);
    }
    stalls = cost < schedule.stallRatio * before ? 0 : stalls + 1;
  }
  return state;
}
