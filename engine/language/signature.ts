import { findFunctionHelp } from "./functions";
import { isComma, outline, splitAt } from "./outline";
import type { Place } from "./place";
import type { SignatureHelp } from "./types";

function parametersOf(usage: string): string[] {
  const list = outline(usage).items.find((item) => item.kind === "group");
  const runs = splitAt(list?.items ?? [], isComma).filter((run) => run.length > 0);
  return runs.map((run) => usage.slice(run[0].start, run[run.length - 1].end));
}

/** For the innermost call around the cursor. */
export function signatureHelp({ levels, context, inComment }: Place): SignatureHelp | undefined {
  for (let depth = 0; depth < levels.length - 1 && !inComment; depth++) {
    const outer = levels[depth + 1];
    const callee = outer.group.items[outer.index - 1];
    const help = callee?.kind === "word" ? findFunctionHelp(callee.text, context) : undefined;
    if (!help) continue;
    const { group, index } = levels[depth];
    const position = group.items.slice(0, index).filter(isComma).length;
    const signatures = help.usages.map((label) => ({ label, parameters: parametersOf(label), text: help.summary }));
    const repeats = (parameters: readonly string[]): boolean => /\.\.\.|…/.test(parameters.at(-1) ?? "");
    const activeSignature = Math.max(
      0,
      signatures.findIndex(({ parameters }) => position < parameters.length || repeats(parameters)),
    );
    const { parameters } = signatures[activeSignature];
    const activeParameter = repeats(parameters) ? Math.min(position, parameters.length - 1) : position;
    return { signatures, activeSignature, activeParameter };
  }
  return undefined;
}
