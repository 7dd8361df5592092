// A web log from the faker connector, against the same columns from plain calls to @faker-js/faker.
import { faker } from "@faker-js/faker/locale/en";
import { createSession } from "../../engine";
import { median } from "../measure";

const RUNS = 5;
const METHODS = ["GET", "POST", "PUT", "PATCH"];
const PAGES = ["/search.html", "/login.html", "/prod.html", "/cart.html", "/order.html"];
const PROTOCOLS = ["HTTP/1.0", "HTTP/1.1", "HTTP/2"];
const STATUSES = ["200", "201", "204", "301", "400", "401", "403"];

function oneOf(choices: readonly string[]): string {
  return `#{regexify ''(${choices.join("|").replaceAll(".", "\\.")}){1}''}`;
}

/** The whole engine runs, from the scheduler to a sink that takes every column. */
async function throughWeir(rows: number): Promise<void> {
  const session = await createSession({ seed: 1 });
  await session.executeSql(`CREATE TABLE server_logs (
    client_ip STRING, client_identity STRING, userid STRING, user_agent STRING, log_time TIMESTAMP(3),
    request_line STRING, status_code STRING, size INT
  ) WITH (
    'connector' = 'faker', 'number-of-rows' = '${rows}',
    'fields.client_ip.expression' = '#{Internet.publicIpV4Address}',
    'fields.client_identity.expression' = '-',
    'fields.userid.expression' = '-',
    'fields.user_agent.expression' = '#{Internet.userAgentAny}',
    'fields.log_time.expression' = '#{date.past ''15'',''5'',''SECONDS''}',
    'fields.request_line.expression' = '${[METHODS, PAGES, PROTOCOLS].map(oneOf).join(" ")}',
    'fields.status_code.expression' = '${oneOf(STATUSES)}',
    'fields.size.expression' = '#{number.numberBetween ''100'',''10000000''}'
  )`);
  await session.executeSql("CREATE TABLE nowhere WITH ('connector' = 'blackhole') LIKE server_logs (EXCLUDING ALL)");
  await (await session.executeSql("INSERT INTO nowhere SELECT * FROM server_logs")).rows();
  await session.close();
}

function byPlainCalls(rows: number): unknown[] {
  const pick = (choices: readonly string[]): string => faker.helpers.arrayElement(choices);
  let row: unknown[] = [];
  for (let now = 0; now < rows; now++) {
    row = [
      faker.internet.ipv4(),
      "-",
      "-",
      faker.internet.userAgent(),
      faker.date.between({ from: now - 15_000, to: now - 5000 }),
      `${pick(METHODS)} ${pick(PAGES)} ${pick(PROTOCOLS)}`,
      pick(STATUSES),
      faker.number.int({ min: 100, max: 9_999_999 }),
    ];
  }
  return row;
}

/** The median of the runs, in rows for each second of CPU time. */
async function rate(rows: number, make: (rows: number) => unknown): Promise<number> {
  const rates: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const before = process.cpuUsage();
    await make(rows);
    const { user, system } = process.cpuUsage(before);
    rates.push(Math.round((rows * 1e6) / (user + system)));
  }
  return median(rates);
}

export type FakerRates = Record<"connector" | "plainCalls", number>;

export async function fakerRates(): Promise<FakerRates> {
  return { connector: await rate(500_000, throughWeir), plainCalls: await rate(20_000, byPlainCalls) };
}
