import type { JarStatement, ModuleStatement, StopJob } from "../sql/ast";
import { SqlError } from "../sql/error";
import { quoteString } from "../sql/quote";
import type { Execution } from "./context";
import { done, type Outcome } from "./outcome";

export const CORE_MODULE = "core";

export function changeJars({ kind, path, span }: JarStatement, { jars, warn }: Execution): Outcome {
  if (kind === "remove-jar") {
    jars.delete(path);
    return done(`Removed ${path}`);
  }
  warn({ message: "Only a cluster loads this jar. Here, connectors are built in and functions are JavaScript.", span });
  jars.add(path);
  return done(`Noted ${path}`);
}

export function changeModules({ kind, names }: ModuleStatement): Outcome {
  if (kind === "use-modules" && names.length === 1 && names[0].name === CORE_MODULE)
    return done("Using the core module");
  throw new SqlError(`Weir has one module, ${CORE_MODULE}, which is always loaded and in use.`);
}

export function stopJob({ id }: StopJob, { jobs }: Execution): Outcome {
  if (jobs && !jobs.list().some((job) => job.id === id)) {
    throw new SqlError(`There is no job ${quoteString(id)}.`, { hint: "SHOW JOBS lists the ids." });
  }
  jobs?.stop(id);
  return done(`Stopped job ${id}`);
}
