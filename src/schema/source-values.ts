import type { PlacedToken } from '../analysis/analyzer.js';
import { newToken } from '../analysis/token.js';
import { isObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import type { Field } from './field.js';
import type { Schema } from './schema.js';

/**
 * What a field was given, in the order indexed: its own values and those copied to it, nulls included. `source` is a
 * document, or the nested object whose path is `scope`.
 */
export function sourceValues(schema: Schema, field: Field, source: unknown, scope = ''): unknown[] {
  const paths = [field.sourcePath];
  for (const other of schema.fields.values()) if (other.copyTo.includes(field.sourcePath)) paths.push(other.name);
  const values: unknown[] = [];
  const walk = (value: unknown, path: string, depth: number): void => {
    // A request may bring a document of its own.
    checkLimit(schema.limits, 'documentDepth', depth >> 1);
    if (Array.isArray(value)) for (const item of value) walk(item, path, depth + 1);
    else if (paths.includes(path)) values.push(value);
    else if (isObject(value) && (!path || paths.some((wanted) => wanted.startsWith(`${path}.`)))) {
      for (const key of Object.keys(value)) walk(value[key], path ? `${path}.${key}` : key, depth + 1);
    }
  };
  walk(source, scope, 0);
  return values;
}

/** Each value as the text that was indexed, or '' for one that was not. */
export function sourceTexts(schema: Schema, field: Field, source: unknown, scope?: string): string[] {
  return sourceValues(schema, field, source, scope).map((value) =>
    isObject(value) ? '' : String(value ?? field.nullValue ?? ''),
  );
}

export function hasWords(field: Field): boolean {
  return field.type === 'keyword' || !!field.analyzer;
}

/** The tokens of a text or keyword field's values, with offsets that run on through them. */
export function fieldTokens(field: Field, texts: readonly string[]): PlacedToken[] {
  if (field.analyzer) return field.analyzer.tokens(texts, field.positionGap);
  let end = -1;
  return texts.flatMap((text, position) => {
    const token = { ...newToken(), position, startOffset: end + 1, endOffset: (end += text.length + 1) };
    return text.length > Number(field.mapping.ignore_above) ? [] : { ...token, term: field.toTerm!(text, []) };
  });
}
