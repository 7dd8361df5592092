import type { NodeDescription } from "./behaviour";
import { behaviourOf } from "./behaviours";
import { columnNames, details } from "./describe-tools";
import type { JobPlan, PhysicalNode } from "./plan";
import { countReaders } from "./share";

export interface ExplainOptions {
  /** Adds each step's kinds of change and its upsert keys. */
  readonly changelogMode?: boolean;
}

export function describeNode(node: PhysicalNode): NodeDescription {
  return behaviourOf(node).describe(node);
}

/** The plan as a tree of text. A step that several others read is written out once, and then named by its number. */
export function explain(plan: JobPlan, options: ExplainOptions = {}): string {
  const readers = countReaders(plan.roots);
  const numbers = new Map<PhysicalNode, number>();
  const lines = ["== Optimized Physical Plan =="];

  function write(node: PhysicalNode, branch: string, indent: string): void {
    if (numbers.has(node)) {
      lines.push(`${branch}Reused(id=[${numbers.get(node)}])`);
      return;
    }
    if ((readers.get(node) ?? 0) > 1) numbers.set(node, numbers.size + 1);
    const { title, detail } = describeNode(node);
    const more = details({
      ...(options.changelogMode && !plan.batch ? streamingFacts(node) : {}),
      id: numbers.get(node),
    });
    lines.push(`${branch}${title}(${[detail, more].filter((part) => part !== "").join(", ")})`);
    node.inputs.forEach((input, i) => {
      const isLast = i === node.inputs.length - 1;
      write(input, indent + (isLast ? "+- " : ":- "), indent + (isLast ? "   " : ":  "));
    });
  }

  for (const root of plan.roots) {
    write(root, "", "");
    lines.push("");
  }
  return lines.join("\n");
}

function streamingFacts({ changelog, upsertKeys, fields }: PhysicalNode): Record<string, string | string[]> {
  const kinds = ["I", changelog.updateBefore && "UB", changelog.updateAfter && "UA", changelog.delete && "D"];
  return {
    changelogMode: kinds.filter(Boolean).join(","),
    upsertKeys: changelog.updateAfter ? upsertKeys.map((key) => `(${columnNames(key, fields).join(", ")})`) : [],
  };
}
