import { fail, nearest, SearchError, show } from '../../support/errors.js';
import { matchesGlob, setOwn, type JsonObject } from '../../support/json.js';
import type { Registry } from '../../support/registry.js';
import { parseXml, type XmlElement } from '../../support/xml.js';
import { AnalysisSettings, type Files } from './analyzers.js';
import { classOf, defaultSimilarity, readFieldType, type FieldType, type TypeContext } from './field-types.js';
import { WHOLE_VALUES, type CopyRule, type Declaration, type Declarations } from './fields.js';

export interface SchemaFile {
  readonly settings: JsonObject;
  readonly mappings: JsonObject;
  readonly declarations: Declarations;
  readonly uniqueKey: string;
}

type Entry = [declaration: Declaration, mapping: JsonObject];

const STORED_ONLY = { type: 'text', index: false };

function attribute(element: XmlElement, name: string): string {
  return (
    element.attributes.get(name) ??
    fail('invalid_file', `The <${element.name}> on line ${element.line} needs the attribute "${name}".`, ['schema'])
  );
}

/** A field's attributes stand above its type's, and those above what the schema's version implies. */
function readField(element: XmlElement, typeElement: XmlElement, type: FieldType, version: number): Entry {
  const text = (name: string): string | undefined => element.attributes.get(name) ?? typeElement.attributes.get(name);
  const flag = (name: string, fallback = false): boolean => (text(name) ?? String(fallback)) === 'true';
  const { kind, sortable } = type.declared;
  const isText = kind === 'text';
  const declaration: Declaration = {
    name: attribute(element, 'name'),
    indexed: flag('indexed', true),
    stored: flag('stored', true),
    docValues: flag('docValues', sortable ?? (version >= 1.7 && !isText)),
    useDocValuesAsStored: flag('useDocValuesAsStored', version >= 1.6 && !sortable),
    multiValued: flag('multiValued', version < 1.1),
    required: flag('required') || undefined,
    default: text('default'),
    sortMissing: flag('sortMissingLast') ? 'last' : flag('sortMissingFirst') ? 'first' : undefined,
    ...(isText && {
      autoGeneratePhraseQueries: flag('autoGeneratePhraseQueries', version < 1.4),
      enableGraphQueries: flag('enableGraphQueries', true),
      synonymQueryStyle: text('synonymQueryStyle')?.toLowerCase(),
    }),
    ...type.declared,
  };
  const { indexed, docValues } = declaration;
  if (kind === 'other' || kind === 'random' || (!indexed && !docValues)) return [declaration, { ...STORED_ONLY }];
  const mapping: JsonObject = { ...type.mapping, index: indexed };
  if (isText || kind === 'string') {
    mapping.norms = !flag('omitNorms', !isText && version >= 1.5);
    const positions = isText && !flag('omitPositions');
    mapping.index_options = flag('omitTermFreqAndPositions', !isText) ? 'docs' : positions ? 'positions' : 'freqs';
  }
  if (sortable) mapping.fields = { [WHOLE_VALUES]: { type: 'keyword' } };
  return [declaration, mapping];
}

/**
 * Writes into the mappings those copies that `copy_to` can make, and returns the others, which are made in the
 * document itself. Those must not be copied on, as Solr's copies do not chain.
 */
function placeCopies(rules: readonly CopyRule[], entries: readonly Entry[]): CopyRule[] {
  const entryOf = (name: string): Entry | undefined => entries.find(([field]) => field.name === name);
  const simple = ({ source, dest, maxChars }: CopyRule): boolean => {
    const target = dest.includes('*') ? undefined : entryOf(dest)?.[0];
    const hidden = target?.multiValued && !target.stored && !target.docValues && !target.lacks;
    return !!hidden && !maxChars && (source === '*' || !source.includes('*'));
  };
  let written = rules.filter((rule) => !simple(rule));
  for (let before = -1; before < written.length;) {
    const made = written;
    const chained = ({ source }: CopyRule): boolean =>
      made.some(({ dest }) => matchesGlob(source, dest) || matchesGlob(dest, source));
    before = made.length;
    written = rules.filter((rule) => made.includes(rule) || chained(rule));
  }
  for (const { source, dest } of rules.filter((rule) => !written.includes(rule))) {
    for (const [{ name }, mapping] of entries) {
      if (source === '*' || source === name) ((mapping.copy_to ??= []) as string[]).push(dest);
    }
  }
  return written;
}

/** Reads a schema file into a create-index body. `skips` lets a named field be stored where it cannot be indexed. */
export function readSchema(xml: string, files: Files, registry: Registry, skips: boolean): SchemaFile {
  const root = parseXml(xml);
  if (root.name !== 'schema') fail('invalid_file', `Expected <schema>, but the file holds <${root.name}>.`, ['schema']);
  const elements = root.children.flatMap((child) => (/^(types|fields)$/.test(child.name) ? child.children : child));
  const named = (name: string): XmlElement[] => elements.filter((child) => child.name.toLowerCase() === name);
  const known = /^(fieldtype|field|dynamicfield|copyfield|uniquekey|similarity)$/i;
  for (const { name, line } of elements.filter((child) => !known.test(child.name))) {
    fail('unsupported', `The element <${name}> on line ${line} is not supported.`, ['schema']);
  }
  const version = Number(root.attributes.get('version') ?? 1);
  const typeElements = new Map(named('fieldtype').map((element) => [attribute(element, 'name'), element]));
  const typeElement = (name: string): XmlElement =>
    typeElements.get(name) ??
    fail('unknown_name', `No field type is called ${show(name)}. ${nearest(name, typeElements.keys())}`, ['schema']);

  let [similarity]: (XmlElement | undefined)[] = named('similarity');
  if (similarity && classOf(similarity) === 'SchemaSimilarityFactory') {
    const from = similarity.children.find((child) => child.attributes.get('name') === 'defaultSimFromFieldType');
    similarity = from && typeElement(from.text.trim()).children.find((child) => child.name === 'similarity');
  }
  const context: TypeContext = { files, registry, analysis: new AnalysisSettings(), similarities: {}, similarity };
  const types = new Map<XmlElement, FieldType>();
  const entryFor = (element: XmlElement): Entry => {
    const source = typeElement(attribute(element, 'type'));
    let type = types.get(source);
    try {
      type ??= readFieldType(source, context);
    } catch (error) {
      const lacking = error instanceof SearchError && (error.code === 'unsupported' || error.code === 'not_found');
      if (!lacking || (element.name === 'field' && !skips)) throw error;
      type = { declared: { kind: 'other', lacks: error.message }, mapping: STORED_ONLY };
    }
    types.set(source, type);
    return readField(element, source, type, version);
  };
  const entries = named('field').map(entryFor);
  const patterns = named('dynamicfield')
    .map(entryFor)
    .sort(([a], [b]) => b.name.length - a.name.length);

  const uniqueKey = named('uniquekey')[0]?.text.trim() ?? 'id';
  const rules = named('copyfield').flatMap((element) => {
    const maxChars = Number(element.attributes.get('maxChars') ?? 0) || undefined;
    const dest = attribute(element, 'dest');
    return attribute(element, 'source')
      .split(',')
      .map((source) => ({ source: source.trim(), dest, maxChars }));
  });
  // A dynamic field that the schema mentions by name is declared by name, so that it can have a mapping of its own.
  for (const name of [uniqueKey, ...rules.flatMap(({ source, dest }) => [source, dest])]) {
    if (name.includes('*') || entries.some(([field]) => field.name === name)) continue;
    const [field, mapping] =
      patterns.find(([pattern]) => matchesGlob(pattern.name, name)) ??
      fail('unknown_name', `The schema names the field ${show(name)}, but does not declare it.`, ['schema']);
    entries.push([{ ...field, name }, { ...mapping }]);
  }
  const copies = placeCopies(rules, [...entries, ...patterns]);
  const properties: JsonObject = {};
  for (const [{ name }, mapping] of entries) setOwn(properties, name, mapping);
  return {
    uniqueKey,
    declarations: { fields: [...entries, ...patterns].map(([field]) => field), copies },
    settings: {
      analysis: context.analysis.sections,
      similarity: { ...context.similarities, default: defaultSimilarity(context) },
      // Solr limits neither.
      max_ngram_diff: 1000,
      max_shingle_diff: 1000,
    },
    mappings: {
      date_detection: false,
      dynamic_templates: [
        // A name with a dot in it stands in an object, which no pattern may claim.
        { objects: { match_mapping_type: 'object', mapping: {} } },
        ...patterns.map(([{ name }, mapping]) => ({ [name]: { path_match: name, mapping } })),
      ],
      properties,
    },
  };
}
