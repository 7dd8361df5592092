import type { ViewFrame, ViewRequest } from "../protocol";
import { chartFrame } from "../results/chart";
import { changelogFrame, tableFrame } from "../results/grid";
import type { Run } from "../run";
import { explain } from "../why";
import { catalogFrame, topicFrame } from "./catalog";
import { knobsFrame } from "./knobs";
import { planFrame, stateFrame } from "./plan";
import { timelineFrame } from "./timeline";

export function viewFrame(run: Run, request: ViewRequest): ViewFrame | undefined {
  if (request.kind === "catalog") return catalogFrame(run.engine);
  if (request.kind === "topic") return topicFrame(run.engine, request);
  const result = run.result(request.resultId);
  if (!result) return undefined;
  switch (request.kind) {
    case "table":
      return tableFrame(result.store, request);
    case "changelog":
      return changelogFrame(result.store, request);
    case "chart":
      return chartFrame(result.store, request);
    case "plan":
      return planFrame(result);
    case "state":
      return stateFrame(result, request);
    case "timeline":
      return timelineFrame(result, request);
    case "knobs":
      return knobsFrame(run, result, request);
    case "why":
      return { kind: "why", explanation: explain(result, request.subject) };
  }
}
