import { compilePredicate } from "../codegen/expressions";
import type { SourceNode } from "../planner/physical/endpoints";
import type { PhysicalNode } from "../planner/physical/plan";
import { SqlError } from "../sql/error";
import { isString } from "../types/predicates";
import type { IoContext, SourceReader, TableIo } from "./io";
import type { Job } from "./job";
import type { Observe } from "./observer";
import type { Operator, OperatorContext, RowHandler } from "./operator";
import { createOperator } from "./operators";
import { RunningNode } from "./running-node";
import { sinkOperator } from "./sink";
import { Source } from "./source";
import { valuesReader } from "./values-reader";

const KEEP_ROWS: readonly PhysicalNode["kind"][] = ["join", "rank", "deduplicate", "sort"];

export interface Wiring {
  readonly io: TableIo;
  /** The session's seed, on which generated tables depend. */
  readonly seed: number;
  /** Gives the handler for the output of each root, in order, or nothing if nobody wants it. */
  readonly output: (root: RunningNode, index: number) => RowHandler | undefined;
  readonly observe?: Observe;
  readonly wake: () => void;
}

/** Makes a job's operators and opens its tables. The clock must stand still meanwhile. */
export async function openJob(job: Job, wiring: Wiring): Promise<void> {
  const made = new Map<PhysicalNode, RunningNode>();
  for (const root of job.plan.roots) job.roots.push(addNode(job, root, made));
  const outputs = new Map(job.roots.map((root, index) => [root, wiring.output(root, index)]));
  for (const node of job.nodes) node.observer = wiring.observe?.(node);

  // Downstream first: an operator is made with the handler that it sends to.
  for (const node of job.nodes.toReversed()) {
    try {
      node.operator = await openOperator(node, node.createContext(outputs.get(node)), wiring);
    } catch (error) {
      job.fail(error);
      await job.close();
      throw error instanceof SqlError ? error.at(node.plan.span) : error;
    }
  }
  for (const { operator } of job.nodes) if (operator instanceof Source) job.sources.push(operator);
}

function addNode(job: Job, plan: PhysicalNode, made: Map<PhysicalNode, RunningNode>): RunningNode {
  const known = made.get(plan);
  if (known) return known;
  const inputs = plan.inputs.map((input) => addNode(job, input, made));
  const node = new RunningNode(job.nodes.length, plan, job);
  for (const [index, input] of inputs.entries()) {
    node.inputs.push(input);
    input.edges.push({ to: node, input: index });
  }
  made.set(plan, node);
  job.nodes.push(node);
  return node;
}

async function openOperator(node: RunningNode, context: OperatorContext, wiring: Wiring): Promise<Operator> {
  const { plan, job } = node;
  const io = ioContext(node, wiring);
  switch (plan.kind) {
    case "values":
      return new Source(node, plan, valuesReader(plan, context), context);
    case "source": {
      const reader = await openReader(node, plan, context, wiring.io, io);
      job.resources.push(reader);
      return new Source(node, plan, reader, context);
    }
    case "sink": {
      const { table, columns, overwrite, staticPartition, inputs } = plan;
      const request = {
        table,
        columns,
        overwrite,
        staticPartition,
        changelog: inputs[0].changelog,
        batch: job.plan.batch,
      };
      const writer = await wiring.io.openWriter(request, io);
      job.resources.push(writer);
      job.writers.push(writer);
      return sinkOperator(writer, context);
    }
    default:
      return createOperator(plan, context, async (request, key) => {
        const lookup = await wiring.io.openLookup(request, key, io);
        job.resources.push(lookup);
        return lookup;
      });
  }
}

function openReader(
  node: RunningNode,
  plan: SourceNode,
  context: OperatorContext,
  tables: TableIo,
  io: IoContext,
): Promise<SourceReader> {
  const { table, columns, partitionFilter } = plan;
  const keepsPartition = partitionFilter && compilePredicate(partitionFilter, context.environment);
  const keepsText = plan.fields.some(({ type }) => isString(type)) && isKept(node);
  return tables.openReader({ table, columns, keepsPartition, keepsText, batch: node.job.plan.batch }, io);
}

/** Whether the node's rows go on to an operator that keeps whole rows for good. */
function isKept({ edges }: RunningNode): boolean {
  return edges.some(({ to }) => KEEP_ROWS.includes(to.plan.kind) || (to.plan.kind === "calc" && isKept(to)));
}

function ioContext({ job, state, plan }: RunningNode, { seed, wake }: Wiring): IoContext {
  return {
    state,
    seed,
    wake,
    zone: job.zone,
    settings: job.plan.settings,
    startTime: job.startTime,
    now: () => job.scheduler.now,
    warn: (warning) => job.warn({ span: plan.span, ...warning }),
    fail: (error) => job.fail(error instanceof SqlError ? error.at(plan.span) : error),
  };
}
