/* eslint-disable no-restricted-globals -- Real time decides here when steps are taken, and nowhere what they do. */

export function realMillis(): number {
  return performance.now();
}

/** Today's time, for a run that was given no start time. */
export function today(): number {
  return Math.floor(performance.timeOrigin + performance.now());
}

/** Lets messages, timers and I/O through. A zero timeout would cost 4 ms in a browser. */
export function yieldToHost(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** A sleep that can be cut short. */
export class Alarm {
  private readonly sleepers = new Set<() => void>();

  /** With Infinity, sleeps until woken and keeps no timer alive. */
  sleep(millis: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = millis === Infinity ? undefined : setTimeout(wake, Math.min(millis, LONGEST_TIMEOUT));
      this.sleepers.add(wake);
    });
  }

  wake(): void {
    for (const wake of this.sleepers) wake();
  }
}
