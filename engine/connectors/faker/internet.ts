import { randomUuid } from "../../functions/math/random";
import { DIGITS, type Draw, HEX_DIGITS, LETTERS, randomText } from "../generator/draw";
import { characters } from "./basics";
import { derived, fakerList, oneOf, plain, type Provider, type Providers, template } from "./provider";

const OCTETS = Array.from({ length: 256 }, (_, octet) => String(octet));
const RESERVED = [10, 100, 127, 169, 172, 192, 198, 203];
const PUBLIC_OCTETS = OCTETS.slice(1, 224).filter((octet) => !RESERVED.includes(Number(octet)));

const SYSTEMS = ["Windows NT 10.0; Win64; x64", "Macintosh; Intel Mac OS X 10_15_7", "X11; Linux x86_64"];
const PHONES = ["Linux; Android 13; Pixel 7", "Linux; Android 14; SM-S911B", "Linux; Android 10; K"];
const BLINK = "AppleWebKit/537.36 (KHTML, like Gecko) Chrome";
const WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko) Version";

function userAgents(): string[] {
  return Array.from({ length: 20 }, (_, i) => [110 + i, `${15 + (i % 4)}.${i % 7}`] as const).flatMap(
    ([major, safari]) => [
      ...SYSTEMS.map((system) => `Mozilla/5.0 (${system}) ${BLINK}/${major}.0.0.0 Safari/537.36`),
      ...SYSTEMS.map((system) => `Mozilla/5.0 (${system}; rv:${major}.0) Gecko/20100101 Firefox/${major}.0`),
      ...PHONES.map((phone) => `Mozilla/5.0 (${phone}) ${BLINK}/${major}.0.0.0 Mobile Safari/537.36`),
      `Mozilla/5.0 (${SYSTEMS[0]}) ${BLINK}/${major}.0.0.0 Safari/537.36 Edg/${major}.0.0.0`,
      `Mozilla/5.0 (${SYSTEMS[1]}) ${WEBKIT}/${safari} Safari/605.1.15`,
      `Mozilla/5.0 (iPhone; CPU iPhone OS ${safari.replace(".", "_")} like Mac OS X) ${WEBKIT}/${safari} Mobile/15E148 Safari/604.1`,
    ],
  );
}

function address(draw: Draw, first: string): string {
  const bits = draw.bits();
  return `${first}.${OCTETS[bits & 255]}.${OCTETS[(bits >>> 8) & 255]}.${OCTETS[1 + ((bits >>> 16) % 254)]}`;
}

function hexGroups(count: number, digits: number): Provider {
  return plain((draw) => Array.from({ length: count }, () => randomText(draw, digits, HEX_DIGITS)).join(":"));
}

function hex(digits: number): Provider {
  return plain((draw) => randomText(draw, digits, HEX_DIGITS));
}

/** Lower case, with only what a mailbox or a host may have in its name. */
function slug(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d._]/g, "");
}

const USER_AGENT = oneOf(userAgents().join("|"));
const USER_NAME = derived("#{Name.firstName}.#{Name.lastName}", slug);

export const INTERNET_PROVIDERS: Providers = {
  "Internet.uuid": plain(randomUuid),
  "Internet.uuidv4": plain(randomUuid),
  "Internet.ipV4Address": plain((draw) => address(draw, OCTETS[2 + draw.below(253)])),
  "Internet.publicIpV4Address": plain((draw) => address(draw, draw.pick(PUBLIC_OCTETS))),
  "Internet.privateIpV4Address": plain((draw) => address(draw, "10")),
  "Internet.ipV4Cidr": template("#{Internet.ipV4Address}/#{Number.numberBetween '1','32'}"),
  "Internet.ipV6Address": hexGroups(8, 4),
  "Internet.macAddress": hexGroups(6, 2),
  "Internet.port": template("#{Number.numberBetween '0','65536'}"),
  "Internet.httpMethod": oneOf("GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH"),
  "Internet.userAgent": USER_AGENT,
  "Internet.userAgentAny": USER_AGENT,
  "Internet.username": USER_NAME,
  "Name.username": USER_NAME,
  "Credentials.username": USER_NAME,
  "Internet.password": characters(LETTERS + DIGITS, "8", "16"),
  "Internet.emailAddress": template("#{Name.username}@#{Options.option 'gmail.com','yahoo.com','hotmail.com'}"),
  "Internet.safeEmailAddress": template("#{Name.username}@example.#{Options.option 'com','net','org'}"),
  "Internet.domainWord": derived("#{Name.lastName}", slug),
  "Internet.domainSuffix": fakerList("internet.domain_suffix"),
  "Internet.domainName": template("#{Internet.domainWord}.#{Internet.domainSuffix}"),
  "Internet.webdomain": template("www.#{Internet.domainName}"),
  "Internet.url": template("https://www.#{Internet.domainName}/#{Lorem.word}"),
  "Internet.slug": template("#{Lorem.word}_#{Lorem.word}"),
  "Hashing.md5": hex(32),
  "Hashing.sha1": hex(40),
  "Hashing.sha256": hex(64),
  "Hashing.sha512": hex(128),
  "Color.hex": template("#{regexify '#[0-9A-F]{6}'}"),
};
