import { DELETED } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, show } from '../support/errors.js';
import type { Options } from '../support/options.js';
import type { QueryContext } from './context.js';
import { isInside } from './nested-docs.js';

const scopes = /* @__PURE__ */ new WeakMap<QueryContext, string>();

/** The nested path whose documents the query now being parsed is about, or '' for root documents. */
export function currentScope(context: QueryContext): string {
  return scopes.get(context) ?? '';
}

/** Parses queries that are about the documents of a nested path. */
export function inScope<T>(context: QueryContext, scope: string, parse: () => T): T {
  const outer = currentScope(context);
  scopes.set(context, scope);
  try {
    return parse();
  } finally {
    scopes.set(context, outer);
  }
}

/** Whether a document's score can be used. Scorers also visit the others, which must never fail a search. */
export function counts({ segment }: Leaf, doc: number, scope: string): boolean {
  return !(scope ? segment.flags[doc] & DELETED : segment.flags[doc]);
}

/** Reads the option `path`, which must name a nested object within the current scope. */
export function readNestedPath(context: QueryContext, options: Options): string {
  const path = options.string('path');
  const scope = currentScope(context);
  if (context.schema.objects.get(path)?.nested && isInside(path, scope)) return path;
  const problem = `${show(path)} is not a nested field${scope && ` within "${scope}"`}.`;
  return fail('invalid_option', `${problem} Name one that is mapped with the type "nested".`, options.at('path'));
}
