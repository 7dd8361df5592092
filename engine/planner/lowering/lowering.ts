import { isBatch, readSetting } from "../../catalog/settings";
import { SqlError } from "../../sql/error";
import { isAppendOnly } from "../../types/value";
import type { PlannerContext } from "../context";
import { and } from "../expressions/build";
import type { Expr } from "../expressions/expr";
import { isIdentity, projectedField, substitute } from "../logical/columns";
import { canInline } from "../logical/inlining";
import { withProperties } from "../physical/changelog";
import type { PhysicalNode } from "../physical/plan";
import { refuseUpdates } from "../physical/updates";
import type { Lowering } from "../temporal-hooks";
import type { MiniBatch } from "../terms";

export function createLowering(context: PlannerContext): Lowering {
  const batch = isBatch(context.settings);
  const lowering: Lowering = {
    context,
    batch,
    ttl: batch ? 0 : readSetting(context.settings, "table.exec.state.ttl"),
    make: (draft) => withProperties(draft, batch),
    calc: (input, projection, names, condition) => calc(input, projection, names, condition, lowering),
    requireAppendOnly(input, consumer, at) {
      if (!isAppendOnly(input.changelog)) throw refuseUpdates(input, consumer, at.span);
    },
  };
  return lowering;
}

function calc(
  input: PhysicalNode,
  projection: readonly Expr[],
  names: readonly string[],
  condition: Expr | undefined,
  lowering: Lowering,
): PhysicalNode {
  const fields = projection.map((expr, i) => projectedField(expr, names[i], input.fields, i));
  if (!condition && isIdentity(projection, input)) {
    const keepsNames = input.kind === "source" || fields.every((field, i) => field.name === input.fields[i].name);
    return keepsNames ? input : { ...input, fields };
  }
  const span = condition?.span ?? input.span;
  if (input.kind !== "calc" || !canInline(condition ? [condition, ...projection] : projection, input.projection)) {
    return lowering.make({ kind: "calc", inputs: [input], fields, projection, condition, span });
  }
  const conditions = [input.condition, condition && substitute(condition, input.projection)].filter(
    (each) => each !== undefined,
  );
  const fused = projection.map((expr) => substitute(expr, input.projection));
  const [source] = input.inputs;
  if (conditions.length === 0 && isIdentity(fused, source))
    return calc(
      source,
      fused,
      fields.map(({ name }) => name),
      undefined,
      lowering,
    );
  return lowering.make({
    kind: "calc",
    inputs: [source],
    fields,
    projection: fused,
    condition: conditions.length > 0 ? and(conditions) : undefined,
    span,
  });
}

export function miniBatchOf({ batch, context: { settings } }: Lowering): MiniBatch | undefined {
  if (batch || !readSetting(settings, "table.exec.mini-batch.enabled")) return undefined;
  const size = readSetting(settings, "table.exec.mini-batch.size");
  const latency = readSetting(settings, "table.exec.mini-batch.allow-latency");
  if (size > 0 && latency > 0) return { size, latency };
  throw new SqlError("Mini-batch is switched on, but needs both a size and a latency above zero.", {
    hint: "Run SET 'table.exec.mini-batch.size' = '1000' and SET 'table.exec.mini-batch.allow-latency' = '1 s'.",
  });
}
