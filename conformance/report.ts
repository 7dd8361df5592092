// npm run conformance -- [FILE_PREFIX [TITLE_PART]] [--brief]: prints how Weir differs from the recorded answers.
import { differences, loadCases } from "./suite";

const brief = process.argv.includes("--brief");
const [prefix, titlePart = ""] = process.argv.slice(2).filter((argument) => argument !== "--brief");
const cases = loadCases(prefix).filter(({ name }) => name.includes(titlePart));
let failed = 0;
for (const suiteCase of cases) {
  const found = await differences(suiteCase);
  if (found.length === 0) continue;
  failed++;
  console.log(brief ? suiteCase.name : `=== ${suiteCase.name}\n${found.join("\n")}\n`);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
