import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { isAppendOnly } from "../../types/value";
import { behaviourOf } from "./behaviours";
import type { PhysicalNode } from "./plan";

function originOfUpdates(node: PhysicalNode): { subject: string; remedy?: string } {
  const own = behaviourOf(node).whyUpdates?.(node);
  const updating = node.inputs.find((input) => !isAppendOnly(input.changelog));
  return (
    own ?? (updating ? originOfUpdates(updating) : { subject: `the step ${behaviourOf(node).describe(node).title}` })
  );
}

/** `consumer` starts a sentence. `otherwise` is a further way out, in the imperative. */
export function refuseUpdates(
  input: PhysicalNode,
  consumer: string,
  span: Span | undefined,
  otherwise?: string,
): SqlError {
  const { subject, remedy } = originOfUpdates(input);
  const changes = input.changelog.delete ? "updates and deletes" : "updates";
  const ways = [remedy, otherwise].filter((way) => way !== undefined);
  return new SqlError(`${consumer} takes only inserts, but its input has ${changes}. They come from ${subject}.`, {
    span,
    hint: ways.length > 0 ? `You can ${ways.join("; or ")}.` : undefined,
  });
}
