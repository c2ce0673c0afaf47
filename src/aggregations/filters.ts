import { matchAll } from '../query/constant.js';
import { inScope } from '../query/nested-scope.js';
import { fail, type Path } from '../support/errors.js';
import { doubleText } from '../support/explanation.js';
import type { JsonObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';
import {
  addBuckets,
  listBuckets,
  runAggregators,
  type AggregationType,
  type Aggregator,
  type Aggregators,
  type Place,
} from './aggregator.js';
import { matchingDocs, queryTest, select, sizeOf, type DocSet, type DocTest } from './doc-set.js';
import { columnOf, readSource, shown, SOURCE_OPTIONS, type ValueKind } from './values.js';

/** One bucket, of the documents that `choose` gives. */
export function oneBucket(place: Place, children: Aggregators, choose: (set: DocSet) => DocSet): Aggregator {
  return (set) => {
    const own = choose(set);
    return runAggregators(place, children, own, { doc_count: sizeOf(own) });
  };
}

function testBucket(place: Place, children: Aggregators, test: DocTest): Aggregator {
  return oneBucket(place, children, (set) => select(set, test));
}

function readTest({ plan: { context }, scope }: Place, query: unknown, path: Path): DocTest {
  return queryTest(
    context,
    inScope(context, scope, () => context.parse(query, path)),
  );
}

const filters: AggregationType = {
  options: ['filters', 'other_bucket', 'other_bucket_key'],
  create(options, place, readChildren) {
    const given = options.get('filters');
    const keyed = !Array.isArray(given);
    const entries = Object.entries(keyed ? options.object('filters') : given);
    const names = entries.map(([name]) => name);
    const tests = entries.map(([name, query]) => readTest(place, query, [...options.at('filters'), name]));
    const all = [...tests];
    if (options.boolean('other_bucket', options.has('other_bucket_key'))) {
      names.push(options.string('other_bucket_key', '_other_'));
      all.push((leaf) => {
        const own = tests.map((test) => test(leaf));
        return (doc) => !own.some((passes) => passes(doc));
      });
    }
    const children = readChildren();
    return (set) => {
      addBuckets(place, all.length, options.path);
      const buckets = all.map((test) => testBucket(place, children, test)(set));
      return listBuckets(buckets, keyed && names);
    };
  },
};

function rangeType(kind: ValueKind): AggregationType {
  return {
    options: [...SOURCE_OPTIONS, 'ranges', 'keyed'],
    create(options, place, readChildren) {
      const source = readSource(place.plan.context, options, kind);
      const keyed = options.boolean('keyed', false);
      const children = readChildren();
      const ranges = options.list('ranges').map((value, i) => {
        const range = new Options(value, [...options.at('ranges'), i], ['from', 'to', 'key']);
        const head: JsonObject = {};
        const [[from = -Infinity, fromText], [to = Infinity, toText]] = ['from', 'to'].map((end) => {
          if (!range.has(end)) return [undefined, '*'] as const;
          const given = range.get(end);
          const inSeconds = kind === 'date' && source.field?.mapping.format === 'epoch_second';
          const number = +source.parse(inSeconds && typeof given === 'number' ? String(given) : given, range.at(end));
          Object.assign(head, shown(source, end, number));
          return [number, (source.format ?? doubleText)(number)] as const;
        });
        const missing = +source.missing!;
        const run = testBucket(place, children, (leaf) => {
          const { starts, values } = columnOf(source, leaf);
          return (doc) => {
            const end = starts[doc + 1];
            for (let at = starts[doc]; at < end; at++) if (values[at] >= from) return values[at] < to;
            return starts[doc] === end && missing >= from && missing < to;
          };
        });
        return { key: range.string('key', `${fromText}-${toText}`), from, to, head, run };
      });
      if (!ranges.length) expected('at least one range', undefined, options.at('ranges'));
      ranges.sort((a, b) => a.from - b.from || a.to - b.to || 0);
      return (set) => {
        addBuckets(place, ranges.length, options.path);
        const buckets = ranges.map(({ key, head, run }) => ({ ...(!keyed && { key }), ...head, ...run(set) }));
        return listBuckets(buckets, keyed && ranges.map(({ key }) => key));
      };
    },
  };
}

export function filterTypes(): Record<string, AggregationType> {
  return {
    filters,
    range: rangeType('number'),
    date_range: rangeType('date'),
    filter: {
      create: ({ values, path }, place, children) => testBucket(place, children(), readTest(place, values, path)),
    },
    missing: {
      options: ['field', 'missing'],
      create(options, place, children) {
        const source = readSource(place.plan.context, options, 'any');
        return testBucket(place, children(), (leaf) => {
          const { starts } = columnOf(source, leaf);
          return (doc) => starts[doc] === starts[doc + 1] && source.missing === undefined;
        });
      },
    },
    global: {
      options: [],
      create({ path }, place, children) {
        if (place.depth > 1) fail('invalid_option', '"global" can only stand at the top.', path);
        const query = matchAll();
        return oneBucket(place, children({ query }), () => matchingDocs(place.plan.context, query));
      },
    },
  };
}
