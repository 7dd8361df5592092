#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../package.json";
import { parseDuration } from "../engine/sql/duration";
import { Failure } from "./failure";

function integer(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function duration(text: string): number {
  const millis = /^\s*[\d.]+\s*$/.test(text) ? undefined : parseDuration(text);
  if (millis !== undefined) return millis;
  throw new InvalidArgumentError("It must be a whole number with a unit, such as 500ms, 30s, 5min, 2h or 1d.");
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0 to 65535.");
}

function httpUrl(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("It must be a URL such as http://localhost:8083.");
}

const program = new Command("weir")
  .description("Flink SQL without a cluster")
  .version(version)
  .showHelpAfterError("Add --help for the options.");

// Each command loads its own code, so that none waits for what it does not use.
program
  .command("run")
  .description("run a script or a notebook, and print its results")
  .argument("[file]", "a .sql file; standard input if left out or -")
  .addOption(
    new Option("-o, --output <format>", "how to print results").choices(["table", "csv", "jsonl"]).default("table"),
  )
  .option("--final", "print the table that is left at the end, rather than each change")
  .option("--spreadsheet", "in CSV, put a ' before text that a spreadsheet would run as a formula")
  .option("--seed <integer>", "decides all generated and random values (default: 1)", integer)
  .option(
    "--start-time <time>",
    "where the clock starts, in ISO 8601 (default: now, or 2024-01-01T00:00:00Z with --seed)",
  )
  .option("--for <duration>", "stop after this much clock time, such as 30s or 1h", duration)
  .option("--realtime", "run the clock at real speed rather than flat out")
  .option("--flat-out", "run the clock flat out even though the script has real Kafka or Postgres tables")
  .option("--stand-ins", "use in-memory Kafka and Postgres, as the page does, and open no connection")
  .addOption(
    new Option("--flink <url>", "run on a cluster, through its SQL Gateway")
      .argParser(httpUrl)
      .conflicts(["standIns", "flatOut", "startTime"]),
  )
  .option(
    "--feed <where>",
    "with --flink, where to put the rows of tab-only tables: a folder, kafka://BROKERS/PREFIX or none",
  )
  .action(async (file, options) => (await import("./commands/run")).run(file, options));

program
  .command("serve")
  .description("serve the notebook on loopback, able to run on this machine and on a cluster")
  .argument("[folder]", "the only folder that notebooks may read and write", ".")
  .option("-p, --port <port>", "where to listen; 0 takes any free port (default: 4747, or a free one)", port)
  .option("--flink <url>", "the SQL Gateway of a cluster", httpUrl)
  .action(async (folder, options) => (await import("./commands/serve")).serve(folder, options));

program
  .command("check")
  .description("report the errors and warnings of scripts without running them")
  .argument("[files...]", ".sql files; standard input if left out")
  .option("--strict", "fail on warnings too")
  .action(async (files, options) => (await import("./commands/check")).check(files, options));

program
  .command("test")
  .description("run .case files: SQL with the results that it should give")
  .argument("[paths...]", "case files, or folders to search for them", ["."])
  .option("-u, --update", "write the present results into the files")
  .option("-t, --title <text>", "run only the cases whose title holds this text")
  .addOption(new Option("--reporter <name>", "how to report").choices(["text", "junit"]).default("text"))
  .option("--timeout <duration>", "give up on a case after this much real time (default: 60s)", duration)
  .option("--flink <url>", "run the cases on a cluster, through its SQL Gateway", httpUrl)
  .action(async (paths, options) => (await import("./commands/test")).test(paths, options));

program
  .command("infer")
  .description("print the CREATE TABLE for a CSV, JSON, Avro or Parquet file")
  .argument("<file>")
  .option("--clean <file>", "also write a copy that Flink's own formats read, and print the statement for that")
  .option("--encoding <name>", "the file's encoding, such as windows-1250 or euc-kr, in place of a guess")
  .action(async (file, options) => (await import("./commands/infer")).infer(file, options));

// A reader that has had enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  if (!process.emit("SIGPIPE")) process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
