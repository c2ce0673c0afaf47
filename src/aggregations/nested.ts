import { childrenOf, isInside, parentOf } from '../query/nested-docs.js';
import { fail, show } from '../support/errors.js';
import type { AggregationType } from './aggregator.js';
import { oneBucket } from './filters.js';

/** Moves from each document to those nested in it or, in reverse, to the one that holds it. */
export function nestedType(reverse: boolean): AggregationType {
  return {
    options: ['path'],
    create(options, place, children) {
      const scope = options.string('path', reverse ? '' : undefined);
      const object = place.plan.context.schema.objects.get(scope);
      const reachable = reverse ? place.scope && !isInside(scope, place.scope) : isInside(scope, place.scope);
      if (!reachable || object?.nested === false || (reverse && scope && !isInside(`${place.scope}.`, scope))) {
        const where = reverse ? 'around the nested documents here' : 'within the documents here';
        fail('invalid_option', `${show(scope)} is not a nested path ${where}.`, options.at('path'));
      }
      return oneBucket(place, children({ scope }), (set) =>
        set.map(({ leaf, docs }) => {
          const found: number[] = [];
          for (const doc of docs) {
            for (const other of reverse ? [parentOf(leaf, doc, scope)] : childrenOf(leaf, doc, scope)) {
              if (other !== found.at(-1)) found.push(other);
            }
          }
          return { leaf, docs: new Int32Array(found) };
        }),
      );
    },
  };
}
