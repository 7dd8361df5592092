import type { Hint, Property } from "../ast";
import { NumberToken } from "../tokens";
import { after, closed, here, list, oneOf, optional, peek, rule, since, take, when } from "./dsl";
import { identifier, propertyWith, text } from "./names";

const hintWord = rule("hintWord", (): string =>
  oneOf("a name or a string", [text, () => take(NumberToken, "a number").image, () => identifier()?.name]),
);

const hint = rule("hint", (): Hint => {
  const start = here();
  const name = identifier("the name of a hint");
  const contents = after("(", () =>
    closed(
      optional("an option", () =>
        oneOf<{ values?: string[]; properties?: Property[] }>("an option", [
          when(
            () => peek(2) === "=",
            () => ({ properties: list(() => propertyWith(hintWord)) }),
          ),
          () => ({ values: list(hintWord) }),
        ]),
      ),
      ")",
    ),
  );
  return {
    kind: "hint",
    name,
    values: contents?.values ?? [],
    properties: contents?.properties ?? [],
    span: since(start),
  };
});

export const hints = rule("hints", (): Hint[] => after("/*+", () => closed(list(hint), "*/")) ?? []);
