/** Lets routines wait for conditions that are looked at again whenever something has happened. */
export class Waiting {
  private readonly checks = new Set<() => void>();

  /** Whether `test` came true in time. */
  until(test: () => boolean, milliseconds?: number): Promise<boolean> {
    return new Promise((resolve) => {
      const settle = (passed: boolean): void => {
        clearTimeout(timer);
        this.checks.delete(check);
        resolve(passed);
      };
      const check = (): void => void (test() && settle(true));
      const timer =
        milliseconds === undefined ? undefined : setTimeout(settle, milliseconds, false);
      this.checks.add(check);
      check();
    });
  }

  stir(): void {
    for (const check of this.checks) check();
  }
}
