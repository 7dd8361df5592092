import { LLkLookaheadStrategy, type BaseParser, type ILookaheadStrategy, type IOrAlt } from "chevrotain";

type AlternationOptions = Parameters<ILookaheadStrategy["buildLookaheadForAlternation"]>[0];
type OptionalOptions = Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0];
type Choice = (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined;
type Test = (this: BaseParser) => boolean;

/** Works each decision out when it is first met. Most of the grammar is never used, and all of it would delay the start. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: AlternationOptions): Choice {
    const build = (): Choice => super.buildLookaheadForAlternation(options);
    let choose: Choice | undefined;
    return function (alternatives) {
      return (choose ??= build()).call(this, alternatives);
    };
  }

  override buildLookaheadForOptional(options: OptionalOptions): Test {
    const build = (): Test => super.buildLookaheadForOptional(options);
    let test: Test | undefined;
    return function () {
      return (test ??= build()).call(this);
    };
  }
}
