/** Where in the caller's input a fault lies, outermost key first. */
export type Path = readonly (string | number)[];

/** Stable across releases. docs/errors.md says what each means. */
export type ErrorCode =
  | 'unknown_option'
  | 'invalid_option'
  | 'unknown_name'
  | 'unsupported'
  | 'missing_plugin'
  | 'missing_id'
  | 'invalid_document'
  | 'invalid_value'
  | 'not_found'
  | 'already_exists'
  | 'field_has_no_positions'
  | 'syntax_error'
  | 'script_error'
  | 'invalid_model'
  | 'invalid_file'
  | 'invalid_snapshot'
  | 'limit_exceeded'
  | 'timeout'
  | 'aborted'
  | 'io_error'
  | 'remote_error'
  | 'unexpected_error';

/** The one error that Ranksmith throws. Branch on `code`; the message is for people and may change. */
export class SearchError extends Error {
  readonly code: ErrorCode;
  readonly path: Path;

  constructor(code: ErrorCode, message: string, details: { path?: Path; cause?: unknown } = {}) {
    const { path = [] } = details;
    super(path.length ? `${message} (at ${path.join('.')})` : message, details);
    this.name = 'SearchError';
    this.code = code;
    this.path = path;
  }
}

export function fail(code: ErrorCode, message: string, path?: Path): never {
  throw new SearchError(code, message, { path });
}

/** A short rendering of any value for a message. Never throws. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

/** Runs a public call, so that whatever a user's own function throws inside it arrives as a SearchError. */
export function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof SearchError) throw cause;
    const reason = cause instanceof Error ? cause.message : show(cause);
    throw new SearchError('unexpected_error', `${reason}. See "cause": a plugin or callback may have thrown.`, {
      cause,
    });
  }
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new SearchError('aborted', 'The signal was aborted.', { cause: signal.reason });
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + +(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** A sentence that names the valid name nearest to a wrong one. */
export function nearest(name: string, valid: Iterable<string>): string {
  const wanted = name.slice(0, 60).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of valid) {
    const distance = editDistance(wanted, candidate.slice(0, 60).toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? 'None is available here.' : `The nearest valid name is "${best}".`;
}
