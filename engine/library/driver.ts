import type { Engine } from "../kernel/engine";
import { Pacer, SLICE } from "../kernel/pacer";
import type { Speed } from "../kernel/protocol";
import { TaskQueue } from "../kernel/queue";
import { realMillis, yieldToHost } from "../kernel/wall-clock";

/** Runs a session's clock for as long as somebody waits for a result. Any number may wait at once. */
export class Driver {
  /** Statements go through here. The clock stands still while one is being started. */
  readonly statements = new TaskQueue();
  private readonly pacer: Pacer;
  private lastYield = realMillis();

  constructor(
    private readonly engine: Engine,
    speed: Speed,
    /** The clock time at which every job is stopped. */
    private readonly deadline: number,
  ) {
    this.pacer = new Pacer(engine, speed);
  }

  /** Call when a job has started. Rows from outside keep coming meanwhile, so their clock does not wait. */
  resume(): void {
    if (!this.engine.awaitsOutside) this.pacer.resume();
  }

  /** Runs until `done` holds; or, with `untilIdle`, until nothing more can happen. Gives whether `done` holds. */
  async runUntil(done: () => boolean, untilIdle: boolean): Promise<boolean> {
    const { engine } = this;
    while (!done()) {
      const obstacle = this.statements.busy ? this.statements.drained() : engine.backPressure();
      if (obstacle) {
        await obstacle;
        continue;
      }
      const wait = this.work();
      if (wait === 0) {
        if (realMillis() - this.lastYield < SLICE) continue;
        await yieldToHost();
      } else if (untilIdle && !engine.awaitsOutside && engine.scheduler.nextDue() === Infinity) {
        return done();
      } else {
        await engine.alarm.sleep(wait);
      }
      this.lastYield = realMillis();
    }
    return true;
  }

  private work(): number {
    const wait = this.pacer.slice(this.deadline - 1);
    if (wait !== Infinity || this.deadline === Infinity) return wait;
    // Timers at the deadline still fire, so that ten seconds of a run hold a whole ten-second window.
    const { scheduler } = this.engine;
    for (const job of scheduler.allJobs) job.throttled = true;
    if (scheduler.advance(this.deadline, Infinity) !== "idle") return 0;
    scheduler.moveTo(this.deadline);
    for (const job of scheduler.allJobs) job.stop();
    return 0;
  }
}
