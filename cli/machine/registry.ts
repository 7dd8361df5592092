import type { SchemaRegistry } from "../../engine/connectors/host";
import { SqlError, type Warn } from "../../engine/sql/error";
import { deepestMessage, networkReason } from "../network";
import { publicAddress } from "../secrets";
import { Lifeline, type Fault, type Surrounding } from "./lifeline";

const TIMEOUT = 10_000;
const CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";

class Unavailable extends Error {}

function faultOf(error: unknown): Fault {
  const reason = error instanceof Unavailable ? error.message : networkReason(error);
  return reason === undefined ? { kind: "refused", reason: deepestMessage(error) } : { kind: "lost", reason };
}

/** A setting of the client, which has an option of its own or is in the list `key:value,key:'quoted value'`. */
function property(settings: ReadonlyMap<string, string>, key: string): string | undefined {
  const listed = (settings.get("properties") ?? "").matchAll(/([\w.]+)\s*:\s*(?:'([^']*)'|"([^"]*)"|([^,]*))/g);
  const [, , single, double, bare] = [...listed].find(([, name]) => name === key) ?? [];
  return settings.get(`properties.${key}`) ?? single ?? double ?? bare?.trim();
}

function authorization(settings: ReadonlyMap<string, string>, url: URL): Record<string, string> {
  const option = (key: string): string | undefined => settings.get(key) ?? property(settings, key.replaceAll("-", "."));
  const token = option("bearer-auth.token");
  if (token !== undefined) return { authorization: `Bearer ${token}` };
  const login =
    option("basic-auth.user-info") ?? (url.username && decodeURIComponent(`${url.username}:${url.password}`));
  return login ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` } : {};
}

/** A client of the REST interface of Confluent's Schema Registry. */
export function schemaRegistry(
  written: ReadonlyMap<string, string>,
  warn: Warn,
  surrounding: Surrounding,
): SchemaRegistry {
  const settings = surrounding.secrets.resolveAll(written);
  const server = `the schema registry at ${publicAddress(written.get("url") ?? "")}`;
  const addresses = (settings.get("url") ?? "").split(",").map((address) => address.trim());
  if (!addresses.every((address) => /^https?:\/\//.test(address) && URL.canParse(address)))
    throw new SqlError(`The address of ${server} must be an http or https URL.`);
  const lifeline = new Lifeline(server, faultOf, { warn }, surrounding);
  let hasAnswered = false;

  async function ask(url: URL, path: string, body: object | undefined): Promise<Record<string, unknown>> {
    const response = await fetch(url.origin + url.pathname.replace(/\/$/, "") + path, {
      method: body ? "POST" : "GET",
      headers: { accept: CONTENT_TYPE, "content-type": CONTENT_TYPE, ...authorization(settings, url) },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT),
    });
    const reply: Record<string, unknown> = Object(await response.json().catch(() => ({})));
    if (response.ok) return reply;
    const message = `${String(reply.message ?? response.statusText)} (HTTP ${response.status})`;
    throw response.status >= 500 || response.status === 429 ? new Unavailable(message) : new Error(message);
  }

  async function field<T>(name: string, type: "string" | "number", path: string, body?: object): Promise<T> {
    const task = async (left = addresses): Promise<T> => {
      try {
        const reply = await ask(new URL(left[0]), path, body);
        if ((reply.schemaType ?? "AVRO") !== "AVRO") throw new Error(`the schema is ${reply.schemaType}, not Avro`);
        if (typeof reply[name] !== type) throw new Error(`its answer has no ${name}, so it may be no registry`);
        return reply[name] as T;
      } catch (error) {
        if (left.length > 1 && faultOf(error).kind === "lost") return task(left.slice(1));
        throw error;
      }
    };
    const value = await (hasAnswered ? lifeline.request(task) : lifeline.first(task));
    hasAnswered = true;
    return value;
  }

  return {
    register: (subject, schema) =>
      field("id", "number", `/subjects/${encodeURIComponent(surrounding.secrets.resolve(subject))}/versions`, {
        schema,
      }),
    schemaOf: (id) => field("schema", "string", `/schemas/ids/${id}`),
  };
}
