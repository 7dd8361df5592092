import type { Feed } from "../engine/connectors/host";

const ROOM = 10_000;

/** Items on their way from a connection to a job. The sender waits for `room`, which keeps memory flat. */
export class Inbox<T> implements Feed<T> {
  /** How many items have ever been added. */
  count = 0;
  private readonly batches: (readonly T[])[] = [];
  /** The number of the first item of the first batch. */
  private first = 0;
  private isComplete = false;
  private onRoom: (() => void) | undefined;

  constructor(
    private readonly wake: () => void,
    readonly trouble?: () => string | undefined,
  ) {}

  peek(position: number): T | undefined {
    const { batches } = this;
    while (batches.length > 0 && position >= this.first + batches[0].length) {
      this.first += batches[0].length;
      batches.shift();
      if (!this.isFull) this.release();
    }
    return batches[0]?.[position - this.first];
  }

  ended(position: number): boolean {
    return this.isComplete && position >= this.count;
  }

  get isFull(): boolean {
    return this.count - this.first >= ROOM;
  }

  add(items: readonly T[]): void {
    if (items.length === 0) return;
    this.batches.push(items);
    this.count += items.length;
    this.wake();
  }

  end(): void {
    this.isComplete = true;
    this.wake();
  }

  /** Resolves once more is wanted, or `signal` is aborted. */
  async room(signal: AbortSignal): Promise<void> {
    if (!this.isFull || signal.aborted) return;
    const release = (): void => this.release();
    signal.addEventListener("abort", release);
    await new Promise<void>((resolve) => (this.onRoom = resolve));
    signal.removeEventListener("abort", release);
  }

  private release(): void {
    this.onRoom?.();
    this.onRoom = undefined;
  }
}
