import { matchesGlob } from '../support/json.js';
import type { Field } from './field.js';
import type { Schema } from './schema.js';

/** The fields that a name, or a pattern with `*`, stands for. */
export function matchingFields(schema: Schema, pattern: string): Field[] {
  if (pattern.includes('*')) return [...schema.fields.values()].filter((field) => matchesGlob(pattern, field.name));
  const field = schema.field(pattern);
  return field ? [field] : [];
}
