import { fail, show, type Path } from '../../support/errors.js';
import { getOwn, type JsonObject } from '../../support/json.js';
import type { Registry } from '../../support/registry.js';
import type { XmlElement } from '../../support/xml.js';
import { readAnalyzer, type AnalysisSettings, type Chain, type Files } from './analyzers.js';
import type { Declaration, FieldKind } from './fields.js';

/** What every field of a `<fieldType>` has in its declaration and its mapping. */
export interface FieldType {
  readonly declared: Pick<Declaration, 'kind'> & Partial<Declaration>;
  readonly mapping: JsonObject;
}

/** What reading a schema's types draws on, and adds to. */
export interface TypeContext {
  readonly files: Files;
  readonly registry: Registry;
  readonly analysis: AnalysisSettings;
  readonly similarities: JsonObject;
  /** The schema's own `<similarity>`, or that of the type which it names. */
  readonly similarity: XmlElement | undefined;
}

const CLASSES: readonly [RegExp, FieldKind, type: string][] = [
  [/^(Sortable)?TextField$/, 'text', 'text'],
  [/^(Str|UUID|NestPath)Field$/, 'string', 'keyword'],
  [/^BoolField$/, 'boolean', 'boolean'],
  [/^(IntPoint|TrieInt)Field$/, 'int', 'integer'],
  [/^(LongPoint|TrieLong)Field$/, 'long', 'long'],
  [/^(FloatPoint|TrieFloat)Field$/, 'float', 'float'],
  [/^(DoublePoint|TrieDouble)Field$/, 'double', 'double'],
  [/^(DatePoint|TrieDate)Field$/, 'date', 'date'],
  [/^LatLonPointSpatialField$/, 'location', 'geo_point'],
  [/^RandomSortField$/, 'random', 'text'],
  [/^BinaryField$/, 'other', 'text'],
];

/** Each factory's type here, and the options that its parameters become. */
const SIMILARITIES: Readonly<Record<string, [type: string, options: Record<string, string>]>> = {
  BM25: ['BM25', { k1: 'k1', b: 'b' }],
  LegacyBM25: ['BM25', { k1: 'k1', b: 'b' }],
  Classic: ['classic', {}],
  Boolean: ['boolean', {}],
  LMDirichlet: ['LMDirichlet', { mu: 'mu' }],
  LMJelinekMercer: ['LMJelinekMercer', { lambda: 'lambda' }],
  DFR: [
    'DFR',
    {
      basicModel: 'basic_model',
      afterEffect: 'after_effect',
      normalization: 'normalization',
      c: 'normalization.*.c',
      mu: 'normalization.h3.c',
      z: 'normalization.z.z',
    },
  ],
};

export function classOf(element: XmlElement): string {
  return (element.attributes.get('class') ?? '').replace(/^.*\./, '');
}

function readSimilarity(element: XmlElement | undefined, path: Path): JsonObject {
  const name = element ? classOf(element).replace(/Similarity(Factory)?$/, '') : 'BM25';
  const [type, options] =
    getOwn(SIMILARITIES, name) ?? fail('unsupported', `The similarity ${classOf(element!)} is not supported.`, path);
  const given = new Map(element?.children.map((child) => [child.attributes.get('name')!, child.text.trim()]));
  // Legacy BM25 has the factor k1 + 1, which a core's scores otherwise lack.
  const definition: JsonObject = type === 'BM25' ? { type, k1_plus_one: name !== 'BM25' } : { type };
  for (const [key, value] of given) {
    if (key === 'discountOverlaps' && value === 'true') continue;
    const option =
      getOwn(options, key) ?? fail('unsupported', `The similarity's ${key}=${show(value)} is not supported.`, path);
    const choice = value.replace(/[()]/g, '').replace(/^none$/i, 'no');
    definition[option.replace('*', given.get('normalization')?.toLowerCase() ?? '')] = choice;
  }
  return definition;
}

function readTextType(element: XmlElement, name: string, context: TypeContext, path: Path): FieldType {
  const { files, registry, analysis } = context;
  const chains = new Map(
    element.children
      .filter((child) => child.name === 'analyzer')
      .map((child) => [child.attributes.get('type') ?? '', readAnalyzer(child, files, registry, path)]),
  );
  const shared = chains.get('') ?? chains.get('index') ?? chains.get('query') ?? { type: 'keyword' };
  const [index, query] = [chains.get('index') ?? shared, chains.get('query') ?? shared];
  const stopAt = (chain: Partial<Chain>): number => chain.filter?.findIndex(({ type }) => type === 'stop') ?? -1;
  const withStopWords = stopAt(index) < 0 &&
    stopAt(query) >= 0 && { ...query, filter: (query as Chain).filter.toSpliced(stopAt(query), 1) };
  const multiTerm = chains.get('multiterm');
  return {
    declared: {
      kind: 'text',
      sortable: classOf(element) === 'SortableTextField' || undefined,
      multiTermAnalyzer: multiTerm && analysis.analyzer(name, multiTerm),
      stopWordAnalyzer: withStopWords ? analysis.analyzer(name, withStopWords) : undefined,
    },
    mapping: {
      type: 'text',
      analyzer: analysis.analyzer(name, index),
      search_analyzer: analysis.analyzer(name, query),
      position_increment_gap: Number(element.attributes.get('positionIncrementGap') ?? 0),
    },
  };
}

/** Throws `unsupported` or `not_found` for whatever the type needs and cannot have. */
export function readFieldType(element: XmlElement, context: TypeContext): FieldType {
  const name = element.attributes.get('name')!;
  const path = ['schema', 'fieldType', name];
  const [, kind, type] =
    CLASSES.find(([pattern]) => pattern.test(classOf(element))) ??
    fail('unsupported', `The field class ${show(element.attributes.get('class'))} is not supported.`, path);
  const own = element.children.find((child) => child.name === 'similarity');
  const similarity = own && (kind === 'text' || kind === 'string') ? readSimilarity(own, path) : undefined;
  const found =
    kind === 'text' ? readTextType(element, name, context, path) : { declared: { kind }, mapping: { type } };
  if (!similarity) return found;
  const key = `similarity_${Object.keys(context.similarities).length}`;
  context.similarities[key] = similarity;
  return { ...found, mapping: { ...found.mapping, similarity: key } };
}

export function defaultSimilarity({ similarity }: TypeContext): JsonObject {
  return readSimilarity(similarity, ['schema', 'similarity']);
}
