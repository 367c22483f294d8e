/** A line that the controller would refuse, or that cannot be followed without the machine. */
export class Refusal extends Error {
  /** `grblError` is the number that Grbl 1.1 gives the same fault. */
  constructor(
    message: string,
    readonly grblError?: number,
  ) {
    super(message);
  }
}

/** A refusal after which nothing more of the program can be followed. */
export class Runaway extends Refusal {}
