/** A word or a quoted phrase of what a person typed. */
export interface TypedClause {
  /** `+`, `-` or ''. */
  readonly sign: string;
  readonly field: string | undefined;
  readonly phrase: boolean;
  /** Without sign, field and quotes, and with all syntax escaped. */
  readonly escaped: string;
  /** As typed, except that a colon which follows no allowed field is escaped. */
  readonly raw: string;
}

/** Which fields a person may name, and with what boost. */
export interface UserFields {
  allows(name: string): boolean;
  boost(name: string): number | undefined;
}

const FIELD = /[(+-]*([\p{L}\p{N}_$][-.\p{L}\p{N}_$]*):(?=\S)/uy;

export function boostText(boost: number | undefined): string {
  return boost === undefined ? '' : `^${boost.toFixed(9)}`;
}

/** Splits at white space and quotes. If the quotes do not balance, they count as any other character. */
export function splitTyped(text: string, fields: UserFields, quotes = true): TypedClause[] {
  const clauses: TypedClause[] = [];
  const word = quotes ? /(?:\\[^]?|[^\s"\\])*/y : /(?:\\[^]?|[^\s\\])*/y;
  const quoted = /"((?:\\[^]|[^"\\])*)"/y;
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  };
  while ((take(/\s*/y), at < text.length)) {
    const start = at;
    let sign = take(/[-+](?=[^])/y)?.[0] ?? '';
    let field = take(FIELD)?.[1];
    if (field && !fields.allows(field)) [field, at] = [undefined, start + sign.length];
    const phrase = quotes && text[at] === '"';
    let escaped = phrase
      ? take(quoted)?.[1]
      : take(word)![0].replace(/\\[^]|[-!():^[\]{}~*?"+\\|&/]/g, (found) => (found.length > 1 ? found : `\\${found}`));
    if (escaped === undefined) return splitTyped(text, fields, false);
    if (!escaped && !phrase) [escaped, sign] = [`\\${sign}`, ''];
    let raw = text.slice(start, at);
    if (field) raw += raw.includes('^') ? '' : boostText(fields.boost(field));
    else if (raw !== '*:*') raw = raw.replace(/([^\\]):/g, '$1\\:');
    clauses.push({ sign, field, phrase, escaped, raw });
  }
  return clauses;
}
