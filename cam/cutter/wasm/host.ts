/** Tells the caller of `push` that the cutter is inside the part between two distances. */
export declare function reportBlocked(from: f64, to: f64): void;
