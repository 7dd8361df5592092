import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type VmCallResult,
} from "quickjs-emscripten-core";
import { SqlError } from "../../sql/error";
import type { Environment } from "../environment";
import { GUEST } from "./guest";
import { decode, encode } from "./wire";

/** QuickJS reports after every 10,000 calls and turns of a loop, so the cap counts work and not time. */
const STEPS_PER_REPORT = 10_000;
const MAX_STEPS = 20_000_000;
const MAX_MEGABYTES = 64;
const PAGES_PER_MEGABYTE = 16;
const INITIAL_MEGABYTES = 16;
const STACK_BYTES = 128 * 1024;
const FILE_NAME = "cell.js";

/** While the module's top level runs there is no job, and a value taken then would not follow a seed or a rewind. */
function unavailable(): never {
  throw new Error("Date and Math.random work only inside a function that SQL calls");
}

/** One module in its own QuickJS. It can reach nothing but the clock and the random numbers of `environment`. */
export class Sandbox {
  environment: Pick<Environment, "now" | "random"> = { now: unavailable, random: unavailable };
  private steps = 0;
  private running: { context: QuickJSContext; entry: QuickJSHandle; exports: QuickJSHandle } | undefined;

  private constructor(private readonly source: string) {}

  static async load(source: string): Promise<Sandbox> {
    // QuickJS's own memory limit does not see all allocations when it is built for WebAssembly.
    const wasmMemory = new WebAssembly.Memory({
      initial: INITIAL_MEGABYTES * PAGES_PER_MEGABYTE,
      maximum: MAX_MEGABYTES * PAGES_PER_MEGABYTE,
    });
    const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));
    const sandbox = new Sandbox(source);
    sandbox.start(quickJs.newContext());
    return sandbox;
  }

  /** Calls a method of an export. With no method, it describes the exports. */
  request(name?: string, method?: string, args?: readonly unknown[]): unknown {
    if (!this.running) throw new SqlError("Its JavaScript is no longer loaded.", { hint: "Run its cell again." });
    const { context, entry, exports } = this.running;
    const text = encode([name, method, args]);
    const answer = this.run(context, () =>
      context.newString(text).consume((request) => context.callFunction(entry, context.undefined, exports, request)),
    );
    return decode(answer.consume((handle) => context.getString(handle)));
  }

  /** The instance has a memory of its own, so letting go of it frees everything. */
  dispose(): void {
    this.running = undefined;
  }

  private start(context: QuickJSContext): void {
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => (this.steps += STEPS_PER_REPORT) > MAX_STEPS);
    const now = context.newFunction("now", () => context.newNumber(this.environment.now()));
    const random = context.newFunction("random", () => context.newNumber(this.environment.random()));
    const prepare = this.run(context, () => context.evalCode(GUEST, "weir.js", { type: "global" }));
    const entry = this.run(context, () => context.callFunction(prepare, context.undefined, now, random));
    const module = this.run(context, () => context.evalCode(this.source, FILE_NAME, { type: "module" }));
    const state = context.getPromiseState(module);
    if (state.type === "pending") throw new SqlError("JavaScript functions cannot await anything.");
    this.running = { context, entry, exports: this.run(context, () => state) };
  }

  private run(context: QuickJSContext, action: () => VmCallResult<QuickJSHandle>): QuickJSHandle {
    this.steps = 0;
    let thrown: unknown;
    try {
      const result = action();
      if (!result.error) return result.value;
      thrown = this.steps > MAX_STEPS ? undefined : context.dump(result.error);
      if (result.error.alive) result.error.dispose();
    } catch (cause) {
      // The host's stack or the instance's memory ran out in the middle of QuickJS, which cannot go on from there.
      this.dispose();
      throw new SqlError("The JavaScript ran out of memory, or its calls nest too deeply.", { cause });
    }
    throw this.failure(thrown);
  }

  private failure(thrown: unknown): SqlError {
    if (this.steps > MAX_STEPS) {
      return new SqlError(`The JavaScript was stopped after ${MAX_STEPS / 1e6} million steps in one call.`, {
        hint: "Look for a loop that does not end.",
      });
    }
    const { name, message, stack } = (typeof thrown === "object" ? (thrown ?? {}) : {}) as Partial<Error>;
    if (thrown === null || thrown === "" || message === "out of memory") {
      return new SqlError(`The JavaScript needs more than its ${MAX_MEGABYTES} MB of memory.`);
    }
    const text = message === undefined ? `It threw ${JSON.stringify(thrown)}` : `${name}: ${message}`;
    const [, line, column = "1"] = /cell\.js:(\d+)(?::(\d+))?/.exec(String(stack)) ?? [];
    if (line === undefined) return new SqlError(`${text}.`);
    const before = this.source.split("\n", Number(line) - 1).reduce((length, { length: more }) => length + more + 1, 0);
    const start = Math.min(before + Number(column) - 1, this.source.length);
    const span = { start, end: Math.min(start + 1, this.source.length) };
    return new SqlError(`${text} (line ${line} of the JavaScript).`, { span }).locateIn(this.source);
  }
}
