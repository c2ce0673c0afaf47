import { scopeOf } from '../query/nested-docs.js';
import { isObject, matchesGlob, setOwn } from '../support/json.js';
import { Options } from '../support/options.js';
import type { RequestPart } from './plan.js';

/** `_source` as patterns. A pattern that fits an object's path stands for all within it. */
export const sourcePart: RequestPart = {
  order: 60,
  apply(plan, key) {
    const given = plan.request.get(key);
    const options = new Options(isObject(given) ? given : { includes: given }, [key], ['includes', 'excludes']);
    const includes = options.strings('includes');
    const excludes = options.strings('excludes');
    plan.context.countClauses(includes.length + excludes.length, [key]);
    const fits = (patterns: string[], path: string): boolean =>
      patterns.some((pattern) => matchesGlob(pattern, path) || matchesGlob(`${pattern}.*`, path));
    /** Undefined if nothing of the value is kept. */
    const filter = (value: unknown, path: string, inArray?: boolean): unknown => {
      plan.context.checkTime();
      const included = !includes.length || fits(includes, path);
      if (path && fits(excludes, path)) return undefined;
      if (typeof value !== 'object' || !value || (included && !excludes.length)) return included ? value : undefined;
      const array = Array.isArray(value);
      const kept = array ? [] : {};
      let count = 0;
      for (const [name, item] of Object.entries(value)) {
        const part = filter(item, array ? path : path ? `${path}.${name}` : name, array);
        if (part === undefined) continue;
        setOwn(kept, array ? String(count) : name, part);
        count++;
      }
      // Within an array, only an exclusion that reaches inside drops what is left empty.
      const touched = excludes.some((pattern) => pattern.includes('*') || pattern.startsWith(`${path}.`));
      return count || (included && !(inArray && touched)) ? kept : undefined;
    };
    plan.fetch.push((hits, docs) =>
      hits.forEach((hit, i) => (hit._source &&= filter(hit._source, scopeOf(docs[i].leaf, docs[i].doc)) ?? {})),
    );
  },
};
