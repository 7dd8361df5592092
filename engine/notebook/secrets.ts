/** Text with its passwords blanked, and the option or clause that held each. */
export interface Redacted {
  readonly text: string;
  readonly removed: readonly string[];
}

const SECRET_KEY =
  /(password|passwd|pwd|passphrase|secret|token|credentials?|jaas\.config|user[._-]?info|authorization|(api|access|secret|private|account|keystore|ssl)[._-]?key([._-]?id)?)$/i;

const GAP = String.raw`(?:\s|--[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const OPTION = new RegExp(String.raw`('([\w.-]+)'${GAP}=${GAP})'((?:[^']|'')*)'`, "g");
const PASSWORD_CLAUSE = /\b(PASSWORD\s+)'((?:[^']|'')+)'/gi;
const URL_USER = /(:\/\/[^\s/:@']*:)([^\s/']+)(?=@)/g;
const URL_PARAMETER = /([?&;](?:\w*password|pwd|\w*secret|\w*token)=)([^\s&;']+)/gi;

/** `${NAME}` names a secret that lives in the environment, and gives nothing away. */
const REFERENCE = /^\$\{\w+\}$/;
/** A JAAS login line whose every password is such a reference. */
const LOGIN_BY_REFERENCE = /^(?!.*(password|secret)\s*=\s*(?!\s|"\$\{\w+\}")).*LoginModule.*"\$\{\w+\}"/is;

/** An option such as 'avro-confluent.properties' lists settings of its own, as key:value,key:value. */
function isSecret(key: string, value: string): boolean {
  const listed = /(^|\.)properties$/.test(key) ? (value.match(/[\w.-]+(?=\s*:)/g) ?? []) : [];
  return [key, ...listed].some((name) => SECRET_KEY.test(name));
}

/** Works on any text, not only on SQL that parses: a password in a broken statement or a comment is as secret. */
export function withoutPasswords(source: string): Redacted {
  const removed: string[] = [];
  const blank = (label: string, whole: string, secret: string, replacement: string): string => {
    if (secret === "" || REFERENCE.test(secret) || LOGIN_BY_REFERENCE.test(secret)) return whole;
    removed.push(label);
    return replacement;
  };
  const inUrl = (whole: string, start: string, secret: string): string => blank("a URL", whole, secret, start);
  const text = source
    .replace(OPTION, (whole, start: string, key: string, value: string) =>
      isSecret(key, value) ? blank(`'${key}'`, whole, value, `${start}''`) : whole,
    )
    .replace(PASSWORD_CLAUSE, (whole, start: string, value: string) => blank("PASSWORD", whole, value, `${start}''`))
    .replace(URL_USER, inUrl)
    .replace(URL_PARAMETER, inUrl);
  return { text, removed };
}
