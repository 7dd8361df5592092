import type { Row } from "../../types/value";

export type Copy<T> = (value: T) => T;

/** For values that are replaced but never changed, such as rows. */
export function unchanging<T>(value: T): T {
  return value;
}

/**
 * What is held for one key. A snapshot shares the value rather than copy it, and the first to take `value` after that
 * gets a copy. So other state may point to an entry, as timers do, but never into its value.
 */
export class Entry<T> {
  /** The clock time at which the entry is dropped. Without a TTL it stays 0, which takes no memory of its own. */
  expiresAt = 0;
  /** Set while a snapshot shares the value. */
  private copy: Copy<T> | undefined = undefined;

  constructor(
    readonly key: Row,
    private held: T,
  ) {}

  get value(): T {
    if (this.copy !== undefined) this.value = this.copy(this.held);
    return this.held;
  }

  set value(value: T) {
    this.held = value;
    this.copy = undefined;
  }

  /** The value, for reading only. */
  get peek(): T {
    return this.held;
  }

  get shared(): boolean {
    return this.copy !== undefined;
  }

  /** Makes this the value, and leaves it as it is for good. The first way of copying that is given stays. */
  share(value: T, copy: Copy<T>): void {
    this.held = value;
    this.copy ??= copy;
  }
}
