import type { Engine } from "./engine";
import type { Speed } from "./protocol";
import { realMillis, today } from "./wall-clock";

/** Real milliseconds of work between two chances for the host to speak. */
export const SLICE = 8;
export const STEPS_BETWEEN_LOOKS = 64;
/** An engine that cannot keep up falls this many real milliseconds behind at most; then the clock slows down. */
const MOST_LAG = 250;

/** Ties the virtual clock to real time. It decides only how soon steps are taken, never their order. */
export class Pacer {
  private lastLook = realMillis();
  /** The clock time that real time allows so far. */
  private allowed: number;
  private behind = false;

  constructor(
    private readonly engine: Engine,
    public speed: Speed,
  ) {
    this.allowed = engine.scheduler.now;
  }

  /** Forgets real time that passed while the clock was meant to stand still, as in a pause. */
  resume(): void {
    this.lastLook = realMillis();
    this.allowed = this.engine.scheduler.now;
  }

  /**
   * Works for one slice, up to `until` on the clock and `steps` steps, or until it is interrupted. Gives the real
   * milliseconds to wait before there is more to do: 0 if there is more now, Infinity if none is in sight by `until`.
   */
  slice(until = Infinity, steps = Infinity): number {
    const { scheduler, awaitsOutside, realTime } = this.engine;
    const pinned = awaitsOutside || realTime;
    const began = realMillis();
    const speed = pinned ? 1 : this.speed;
    this.allow(began, speed, pinned);
    const limit = speed === "max" ? until : Math.min(until, Math.floor(this.allowed));
    // A backlog from outside is always due, and would otherwise keep every timer from firing.
    if (pinned) scheduler.moveTo(limit);

    const last = scheduler.step + steps;
    let halt;
    do halt = scheduler.advance(limit, Math.min(STEPS_BETWEEN_LOOKS, last - scheduler.step));
    while (halt === "steps" && scheduler.step < last && realMillis() - began < SLICE);
    this.behind = halt === "steps";
    if (halt !== "idle") return 0;
    if (speed === "max") return Infinity;
    scheduler.moveTo(limit);
    if (limit === until) return Infinity;
    return Math.max(1, (Math.min(scheduler.nextDue(), until) - this.allowed) / speed);
  }

  private allow(now: number, speed: Speed, outside: boolean): void {
    const clock = this.engine.scheduler.now;
    if (this.engine.realTime) this.allowed = Math.max(clock, today());
    else if (speed === "max") this.allowed = clock;
    else this.allowed = Math.max(this.allowed, clock) + (now - this.lastLook) * speed;
    if (speed !== "max" && this.behind && !outside) this.allowed = Math.min(this.allowed, clock + MOST_LAG * speed);
    this.lastLook = now;
  }
}
