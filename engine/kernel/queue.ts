/** Runs asynchronous tasks one at a time, in the order in which they were given. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  get busy(): boolean {
    return this.waiting > 0;
  }

  run<T>(task: () => T | Promise<T>): Promise<T> {
    this.waiting++;
    const outcome = this.last.then(task).finally(() => this.waiting--);
    // The caller hears of a failure through `outcome`; it must not stop the tasks after it.
    this.last = outcome.catch(() => undefined);
    return outcome;
  }

  /** Resolves when the tasks given so far are over. */
  async drained(): Promise<void> {
    await this.last;
  }
}
