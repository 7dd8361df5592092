// node task-process.js TASK JSON: runs one task, and prints its answer as JSON.
import { TASKS } from "./tasks";

const [name, argument] = process.argv.slice(2);
console.log(JSON.stringify(await TASKS[name as keyof typeof TASKS](JSON.parse(argument) as never)));
