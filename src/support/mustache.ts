import { fail, show, type Path } from './errors.js';
import { cloneJson, getOwn, isObject, setOwn, toArray, type JsonObject } from './json.js';
import { checkLimit, type Limits } from './limits.js';

/** Fills a template in, and gives JSON data. Parts without tags are shared between calls: never change them. */
export type Template = (params: Readonly<JsonObject>) => unknown;

/** `kind` is `#` or `^` for a section, which has a `body`, and empty for a variable. */
interface Tag {
  readonly kind: string;
  readonly name: string;
  readonly body: Piece[];
}
type Piece = string | Tag;

const TAG = /\{\{\{([^{}]*)\}\}\}|\{\{([^{}]*)\}\}/;
const HELPER = /^(toJson|url|join)(?: delimiter='(.*)')?$/i;
const BARE_VALUE = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false)$/;

function parse(text: string, limits: Limits, path: Path): Piece[] {
  checkLimit(limits, 'templateSize', text.length, path);
  const open: Tag[] = [{ kind: '', name: '', body: [] }];
  const refuse = (what: string): never => fail('syntax_error', `The template has ${what}.`, path);
  // Each piece of text is followed by the pattern's two groups, of which one is set.
  text.split(TAG).forEach((piece: string | undefined, i) => {
    const { body, name: section } = open.at(-1)!;
    if (piece === undefined) return;
    if (i % 3 === 0) {
      if (piece.includes('{{')) refuse('a "{{" that is never closed');
      if (piece) body.push(piece);
      return;
    }
    const kind = /^[#^/!>=<$&]?/.exec(piece)![0];
    const name = piece.slice(kind.length).trim();
    if (kind === '!') return;
    if (/[>=<$]/.test(kind)) fail('unsupported', `Templates do not take ${show(`{{${piece}}}`)}.`, path);
    if (kind === '/') {
      if (name !== section || open.length < 2) refuse(`a stray {{/${name}}}`);
      const named = body.length === 1 && typeof body[0] === 'string';
      if (!named && name !== 'url' && HELPER.test(name)) refuse(`{{#${name}}} around something other than a name`);
      open.pop();
      return;
    }
    const tag: Tag = { kind: kind === '&' ? '' : kind, name, body: [] };
    body.push(tag);
    if (tag.kind) checkLimit(limits, 'queryDepth', open.push(tag), path);
  });
  if (open.length > 1) refuse(`no {{/${open[1].name}}}`);
  return open[0].body;
}

/** The first key of a dotted name is sought from the innermost section outwards. */
function lookUp(name: string, stack: readonly unknown[]): unknown {
  if (name === '.') return stack[0];
  const entry = (value: unknown, key: string): unknown =>
    typeof value === 'object' ? getOwn((value ?? undefined) as JsonObject, key) : undefined;
  for (const scope of stack) {
    const value = entry(scope, name) ?? name.split('.').reduce(entry, scope);
    if (value !== undefined) return value;
  }
  return undefined;
}

function helperOf({ kind, name, body }: Tag): { helper?: string; delimiter: string; variable: string } {
  const [, helper, delimiter = ','] = (kind === '#' && HELPER.exec(name)) || [];
  return { helper: helper?.toLowerCase(), delimiter, variable: helper ? String(body[0]).trim() : name };
}

/**
 * With `json`, the text is JSON, and each value is written so that it stays one value: escaped between quotes, and
 * quoted outside them unless it spells a number or a boolean. Without, the text is the inside of one string.
 */
function render(pieces: Piece[], params: unknown, json: boolean, limits: Limits, path: Path): string {
  let out = '';
  let steps = 0;
  let quoted = false;
  let escaping = false;
  const literal = (text: string): void => {
    out += text;
    for (const char of json ? text : '') {
      if (char === '"' && !escaping) quoted = !quoted;
      escaping = char === '\\' && !escaping;
    }
  };
  const write = (value: unknown, name: string, structured?: boolean): void => {
    if (value instanceof Date) value = value.toJSON();
    const whole = typeof value === 'object' && value !== null;
    if (whole && !structured) fail('invalid_value', `{{${name}}} is ${show(value)}. Use toJson or join.`, path);
    if (escaping) fail('syntax_error', `The template has a backslash before {{${name}}}.`, path);
    const text = whole ? JSON.stringify(cloneJson(value, path)) : String(value ?? '');
    if (!json) out += text;
    else if (quoted) out += JSON.stringify(text).slice(1, -1);
    else if ((value ?? null) === null) out += structured ? 'null' : '';
    else out += whole || BARE_VALUE.test(text) ? text : JSON.stringify(text);
  };
  const visit = (body: Piece[], stack: readonly unknown[]): void => {
    // Steps count too, as nested sections can loop for long and write nothing.
    checkLimit(limits, 'templateSize', Math.max(out.length, (steps += body.length + 1)), path);
    for (const piece of body) {
      if (typeof piece === 'string') {
        literal(piece);
        continue;
      }
      const { helper, delimiter, variable } = helperOf(piece);
      const value = lookUp(variable, stack);
      const items = toArray(value === false || value === '' ? [] : (value ?? []));
      if (!piece.kind || helper === 'tojson') write(value, variable, !!helper);
      else if (helper === 'url') {
        const outer = { out, json };
        out = '';
        json = false;
        visit(piece.body, stack);
        const inner = out;
        ({ out, json } = outer);
        write(encodeURIComponent(inner.replace(/\p{Cs}/gu, '?')).replaceAll('%20', '+'), helper);
      } else if (helper) {
        items.forEach((item, i) => {
          if (i) literal(delimiter);
          write(item, variable);
        });
      } else if (piece.kind === '#') for (const item of items) visit(piece.body, [item, ...stack]);
      else if (!items.length) visit(piece.body, stack);
      checkLimit(limits, 'templateSize', out.length, path);
    }
  };
  visit(pieces, [params]);
  return out;
}

/** Undefined where the data has no tag. */
function compileData(data: unknown, limits: Limits, path: Path, depth: number): Template | undefined {
  if (typeof data === 'string') {
    if (!data.includes('{{')) return undefined;
    const pieces = parse(data, limits, path);
    const only = pieces.length === 1 && isObject(pieces[0]) ? helperOf(pieces[0] as Tag) : undefined;
    return (params) => {
      const value = only && lookUp(only.variable, [params]);
      if (only?.helper === 'tojson') return value ?? null;
      return typeof value === 'string' && !(pieces[0] as Tag).kind
        ? value
        : render(pieces, params, false, limits, path);
    };
  }
  if (typeof data !== 'object' || !data) return undefined;
  // A query takes up to four levels of JSON.
  checkLimit(limits, 'queryDepth', depth >> 2, path);
  const entries = Object.entries(data).map(([key, value]) => {
    const [fillKey, fillValue] = [key, value].map((part) => compileData(part, limits, [...path, key], depth + 1));
    return { key, value, fillKey, fillValue };
  });
  if (!entries.some((entry) => entry.fillKey ?? entry.fillValue)) return undefined;
  return (params) => {
    const filled = (Array.isArray(data) ? [] : {}) as JsonObject;
    for (const { key, value, fillKey, fillValue } of entries) {
      const name = fillKey ? String(fillKey(params)) : key;
      const item = fillValue ? fillValue(params) : value;
      if (name === '__proto__') setOwn(filled, name, item);
      else filled[name] = item;
    }
    return filled;
  };
}

/** Compiles a mustache template: JSON text with tags anywhere, or JSON data with tags in its strings and keys. */
export function compileTemplate(template: unknown, limits: Limits, path: Path): Template {
  if (typeof template !== 'string') return compileData(template, limits, path, 0) ?? (() => template);
  const pieces = parse(template, limits, path);
  return (params) => {
    const text = render(pieces, params, true, limits, path);
    try {
      return JSON.parse(text);
    } catch (error) {
      return fail('syntax_error', `The filled template is not JSON: ${(error as Error).message}.`, path);
    }
  };
}
