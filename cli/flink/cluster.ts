import { isWeirOnly, javaScriptCalls, portable } from "../../engine/kernel/cluster/portable";
import type { FeedDestination } from "../../engine/kernel/cluster/protocol";
import { offsetBefore } from "../../engine/kernel/cluster/option-lists";
import { rehearse, tabOnly, type Rehearsal } from "../../engine/kernel/cluster/rehearsal";
import { heldFields, Relay, textRowReader, type RemoteJob, type TextChange } from "../../engine/kernel/cluster/relay";
import type { Target } from "../../engine/kernel/run";
import { EngineSession } from "../../engine/library/session";
import { applyEdits, SqlError, type TextEdit, unlessRefused } from "../../engine/sql/error";
import type { StatementContext } from "../../engine/statements/context";
import { prepareStatement } from "../../engine/statements/execute";
import {
  done,
  listing,
  longText,
  type JobOutcome,
  type Outcome,
  type WarnedOutcome,
} from "../../engine/statements/outcome";
import type { RowField } from "../../engine/types/logical-type";
import { APPEND, RETRACT } from "../../engine/types/value";
import { explained, FlinkError, GatewayLost, spanOf } from "./errors";
import { feedTable, type Fed, type FeedSetting } from "./feed";
import { GatewaySession, type Properties, type ResultPage } from "./gateway";
import { FlinkJob, type Submission } from "./job";
import { JobManager } from "./job-manager";
import { dropStatement, gatewaySpelling, resolvedOptions } from "./translate";

export interface ClusterSetting extends FeedSetting {
  destination(): FeedDestination | undefined;
}

type Connection = Pick<Submission, "gateway" | "jobManager">;

/** The first page of a result, and then its job or the rest of its rows. */
interface Answered {
  readonly first: ResultPage;
  readonly job?: FlinkJob;
  readonly rows: readonly TextChange["text"][];
}

/**
 * A session on a Flink cluster that takes the place of Weir's planner. Weir's own catalog follows along as far as it
 * can, for the editor, and to tell what is bounded and what exists only in the tab. Settings stay here, and go with
 * each statement.
 */
export class Cluster {
  readonly target: Target;
  /** The columns of each query as Flink gave them, by its text. Those that Weir holds as text have other types here. */
  readonly declaredFields = new Map<string, readonly RowField[]>();
  private readonly relay = new Relay();
  private connection: Promise<Connection> | undefined;
  private interruption = new AbortController();
  private readonly jobs = new Set<FlinkJob>();
  private readonly feeds = new Set<Fed>();
  /** What the next statement waits for: objects being dropped, and a bounded insert whose rows it may read. */
  private housekeeping: Promise<unknown> = Promise.resolve();
  private writing: Promise<void> | undefined;

  constructor(
    private readonly url: string,
    private readonly setting: ClusterSetting,
  ) {
    const prepare = (sql: string, context: StatementContext): Promise<WarnedOutcome> => this.prepare(sql, context);
    this.target = { prepare, connectors: [this.relay], realTime: true, untraced: true };
  }

  /** A session of the library whose statements go to the cluster. */
  session(duration?: number): EngineSession {
    return new EngineSession({ settings: { "table.local-time-zone": this.setting.run.zone }, duration }, this.target);
  }

  /** Refuses statements until `resume`. A job that is being submitted is cancelled as soon as it has an id. */
  interrupt(): void {
    this.interruption.abort();
  }

  resume(): void {
    if (this.interruption.signal.aborted) this.interruption = new AbortController();
    this.writing = undefined;
  }

  async close(): Promise<void> {
    this.interrupt();
    await this.housekeeping;
    await Promise.allSettled([...this.jobs].map((job) => job.close()));
    await Promise.allSettled([...this.feeds].map((fed) => fed.close()));
    await this.connection?.then(
      ({ gateway }) => gateway.close(),
      () => undefined,
    );
  }

  private connect(): Promise<Connection> {
    const open = async (): Promise<Connection> => {
      const gateway = await GatewaySession.open(this.url);
      return { gateway, jobManager: new JobManager(this.url, await gateway.configuration()) };
    };
    return (this.connection ??= open().catch((error: unknown) => {
      this.connection = undefined;
      throw error;
    }));
  }

  private async prepare(sql: string, context: StatementContext): Promise<WarnedOutcome> {
    const { disk, secrets } = this.setting;
    const rehearsal = rehearse(sql, context);
    const { statement } = rehearsal;
    const { edits: removals, remarks } = portable(sql, statement, context);
    if (statement?.kind === "set" || statement?.kind === "reset" || !removals) {
      const prepared = prepareStatement(sql, context);
      return { ...prepared, warnings: [...prepared.warnings, ...remarks] };
    }
    let fed: Fed | undefined;
    let edits: TextEdit[] = [];
    const reword = (error: unknown): unknown => this.reword(error, sql, edits, context);
    try {
      await this.unlessInterrupted(Promise.all([this.housekeeping, this.writing]));
      const connection = await this.unlessInterrupted(this.connect());
      fed = await this.feed(rehearsal, context);
      const text = fed && applyEdits(fed.definition, resolvedOptions(fed.definition, secrets, disk));
      edits = text
        ? [{ span: { start: 0, end: sql.length }, text }]
        : [...removals, ...gatewaySpelling(sql), ...resolvedOptions(sql, secrets, disk)];
      const submission = { ...connection, settings: this.settingsOf(context), reword };
      const answered = await this.submit(
        applyEdits(sql, edits),
        submission,
        statement?.kind.startsWith("create") ?? false,
      );
      const outcome = this.outcomeOf(sql, answered, rehearsal, context);
      return { ...outcome, ...this.mirror(sql, rehearsal, context, submission, fed), warnings: fed ? [] : remarks };
    } catch (error) {
      await this.unfeed(fed);
      const reworded = reword(error);
      throw reworded instanceof SqlError ? reworded.locateIn(sql) : reworded;
    }
  }

  private settingsOf({ settings }: StatementContext): Properties {
    // Weir follows an insert by its id, which the gateway would hold back until the insert had ended.
    const given = [...this.setting.secrets.resolveAll(settings)].filter(([key]) => !isWeirOnly({ key }));
    return { ...Object.fromEntries(given), "table.dml-sync": "false" };
  }

  private async feed({ table }: Rehearsal, context: StatementContext): Promise<Fed | undefined> {
    const destination = this.setting.destination();
    if (!table || !destination || !tabOnly(table, context, Object.keys(this.setting.files()))) return undefined;
    const fed = await feedTable(table, destination, context, this.setting, (error) => {
      for (const job of this.jobs) job.fail(error);
    });
    this.feeds.add(fed);
    return fed;
  }

  private async unfeed(fed: Fed | undefined): Promise<void> {
    if (fed && this.feeds.delete(fed)) await fed.close();
  }

  /** A CREATE is always waited for, since the cluster would have an object that its cell could not take back. */
  private async submit(text: string, submission: Submission, isCreate: boolean): Promise<Answered> {
    const { signal } = this.interruption;
    const answer = async (): Promise<Answered> => {
      const pages = submission.gateway.execute(text, submission.settings);
      let first = (await pages.next()).value;
      while (first?.fields.length === 0) first = (await pages.next()).value;
      if (!first) throw new SqlError("The gateway gave no result for this statement.");
      const rows = first.changes.map((change) => change.text);
      if (first.jobId === undefined) {
        for await (const { changes } of pages) for (const change of changes) rows.push(change.text);
        return { first, rows };
      }
      const job = new FlinkJob(first.jobId, first, pages, submission);
      this.jobs.add(job);
      if (signal.aborted) await job.close();
      return { first, job, rows };
    };
    const answered = answer();
    this.housekeeping = answered.catch(() => undefined);
    return isCreate ? answered : this.unlessInterrupted(answered);
  }

  private unlessInterrupted<T>(task: Promise<T>): Promise<T> {
    const { signal } = this.interruption;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(new SqlError("Stopped before the cluster had started this statement."));
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
      task.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
    });
  }

  private outcomeOf(
    sql: string,
    { first, job, rows }: Answered,
    rehearsal: Rehearsal,
    context: StatementContext,
  ): Outcome {
    if (job) return this.jobOutcome(sql, job, first, rehearsal, context);
    const shown = rows.map((row) => row.map((cell) => cell && this.setting.secrets.hide(cell)));
    if (first.fields.length === 1 && first.fields[0].name === "result" && shown.length === 1)
      return shown[0][0] === "OK" ? done("Done on the cluster") : longText(shown[0][0] ?? "");
    const fields = heldFields(first.fields);
    return listing(fields, shown.map(textRowReader(fields, this.setting.run.zone)));
  }

  private jobOutcome(
    sql: string,
    job: FlinkJob,
    { fields, isQuery }: ResultPage,
    { plan, bounded }: Rehearsal,
    { settings }: StatementContext,
  ): JobOutcome {
    const root = isQuery && plan?.roots[0].fields.length === fields.length ? plan.roots[0] : undefined;
    this.declaredFields.set(sql, fields);
    const remote: RemoteJob = {
      name: `Flink job ${job.id}`,
      fields,
      bounded,
      changelog: root?.changelog ?? (isQuery ? RETRACT : APPEND),
      upsertKeys: root?.upsertKeys ?? [],
      open: (link) => {
        const feed = job.open(link);
        if (bounded && !isQuery) this.writing = job.followed;
        return feed;
      },
      close: () => job.close().finally(() => this.jobs.delete(job)),
    };
    return { kind: isQuery ? "query" : "insert", plan: this.relay.planFor(remote, settings) };
  }

  /** Does to Weir's catalog what the cluster has done to its own. */
  private mirror(
    sql: string,
    { statement }: Rehearsal,
    context: StatementContext,
    { gateway }: Connection,
    fed: Fed | undefined,
  ): Pick<Outcome, "message" | "undo"> {
    if (!statement || !/^(create|alter|drop|use$)/.test(statement.kind)) return {};
    const { message = "Done on the cluster", undo } = unlessRefused(() => prepareStatement(sql, context)) ?? {};
    const drop = undo && dropStatement(statement, context.catalog);
    if (!drop) return { message };
    return {
      message: fed ? `${message}. ${fed.message}` : message,
      undo: () => {
        undo();
        // If the DROP fails, the CREATE that follows says that the object is still there.
        this.housekeeping = this.housekeeping.then(() => Promise.allSettled([gateway.rows(drop), this.unfeed(fed)]));
      },
    };
  }

  private reword(error: unknown, sql: string, edits: readonly TextEdit[], context: StatementContext): unknown {
    if (error instanceof GatewayLost) return new SqlError(error.message, { hint: error.hint });
    if (!(error instanceof FlinkError)) return error;
    const sent = error.place && spanOf(applyEdits(sql, edits), error.place);
    const span = sent && { start: offsetBefore(edits, sent.start), end: offsetBefore(edits, sent.end) };
    const call = javaScriptCalls(sql, context).find((found) => found.span?.start === span?.start);
    return new SqlError(call?.message ?? this.setting.secrets.hide(explained(error)), { span, hint: call?.hint });
  }
}
