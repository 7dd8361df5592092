import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { GatewaySession } from "../../cli/flink/gateway";
import type { Cost } from "../measure";

const CLUSTER = "http://127.0.0.1:8081";
const GATEWAY = `http://127.0.0.1:${process.env.WEIR_GATEWAY_PORT ?? 8083}`;
const POLL_MILLIS = 200;
const MILLIS_PER_TICK = 10;

export type FlinkSettings = Readonly<Record<string, string>>;

/** Flink at its quickest for one subtask. Checkpoints are off unless an interval is set. */
export const PLAIN: FlinkSettings = {
  "parallelism.default": "1",
  "state.backend.type": "hashmap",
  "pipeline.object-reuse": "true",
};

export const MINI_BATCH: FlinkSettings = {
  ...PLAIN,
  "table.exec.mini-batch.enabled": "true",
  "table.exec.mini-batch.allow-latency": "2 s",
  "table.exec.mini-batch.size": "50000",
};

/** Runs a script, and gives the last row of its last statement. */
export async function lastRowOnFlink(
  script: readonly string[],
  settings: FlinkSettings,
  gateway = GATEWAY,
): Promise<string> {
  const session = await GatewaySession.open(gateway, settings);
  try {
    let row = "";
    for (const statement of script) {
      for await (const { changes } of session.execute(statement)) row = changes.at(-1)?.text.join(" ") ?? row;
    }
    return row;
  } finally {
    await session.close();
  }
}

/** Wall time is the job's duration as the cluster gives it. CPU time and memory are the task manager's. */
export async function timeOnFlink(script: readonly string[], settings: FlinkSettings): Promise<Cost> {
  const process = taskManagerProcess();
  const before = usageOf(process);
  const jobId = await lastRowOnFlink(script, settings);
  for (let memory = before.memory; ; await sleep(POLL_MILLIS)) {
    const { jobs } = (await (await fetch(`${CLUSTER}/jobs/overview`)).json()) as { jobs: JobOverview[] };
    const job = jobs.find(({ jid }) => jid === jobId);
    const usage = usageOf(process);
    memory = Math.max(memory, usage.memory);
    if (job?.state === "FINISHED") return { wall: job.duration, cpu: usage.cpu - before.cpu, memory };
    if (job?.state === "FAILED" || job?.state === "CANCELED")
      throw new Error(`The job is ${job.state}: see ${CLUSTER}/jobs/${jobId}/exceptions`);
  }
}

interface JobOverview {
  readonly jid: string;
  readonly state: string;
  readonly duration: number;
}

/** Its folder in /proc; undefined unless this is Linux and there is exactly one. */
function taskManagerProcess(): string | undefined {
  const folders = existsSync("/proc") ? readdirSync("/proc").map((name) => `/proc/${name}`) : [];
  const found = folders.filter((folder) => {
    try {
      return readFileSync(`${folder}/cmdline`, "utf8").includes(".taskexecutor.TaskManagerRunner\0");
    } catch {
      // It is no process, or has just ended.
      return false;
    }
  });
  return found.length === 1 ? found[0] : undefined;
}

function usageOf(process: string | undefined): Omit<Cost, "wall"> {
  if (process === undefined) return { cpu: NaN, memory: NaN };
  const [user, system] = readFileSync(`${process}/stat`, "utf8").split(" ").slice(13, 15).map(Number);
  const kilobytes = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`${process}/status`, "utf8"))?.[1];
  return { cpu: (user + system) * MILLIS_PER_TICK, memory: Number(kilobytes) / 1024 };
}
