import type { Catalog, OpenCatalog } from '../analysis/catalog.js';
import { ID_FIELD, ID_LAYOUT } from '../segment/layout.js';
import type { adaptSimilarity } from '../similarity/custom.js';
import type { Similarity, SimilarityTables } from '../similarity/similarity.js';
import { fail, show, type Path } from '../support/errors.js';
import { cloneJson, getOwn, isObject, setOwn, type JsonObject } from '../support/json.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { Options, readObject } from '../support/options.js';
import { configure, type Registry } from '../support/registry.js';
import { readDynamicMapper, type DynamicMapper } from './dynamic-mapping.js';
import { NESTED_PATH_FIELD, type Field, type FieldBehaviour, type SchemaTables } from './field.js';
import { applyLimitSettings, readSettings } from './settings.js';
import { toText } from './string-types.js';

/** An object in the mappings, the root included. */
export class ObjectField {
  readonly children = new Map<string, ObjectField | Field>();

  constructor(
    /** The full dotted name, '' for the root. */
    readonly name: string,
    /** The path of the nearest nested object, which may be this one, or '' for none. */
    readonly scope: string,
    /** This object's part of the schema's `mappings`. */
    readonly mapping: JsonObject,
    readonly dynamic: 'true' | 'false' | 'strict',
    readonly enabled: boolean,
  ) {}

  get nested(): boolean {
    return this.name !== '' && this.scope === this.name;
  }

  pathTo(key: string): string {
    return this.name ? `${this.name}.${key}` : key;
  }
}

const OBJECT_OPTIONS = ['properties', 'dynamic', 'enabled'];
const ROOT_OPTIONS = [...OBJECT_OPTIONS, '_source', '_meta', 'date_detection', 'dynamic_templates'];
const DYNAMIC = ['true', 'false', 'strict'] as const;

/** The fields of an index, built from its settings and mappings, and grown by dynamic mapping. */
export class Schema {
  /** The create-index body, with the fields that documents have added. */
  readonly definition: { settings?: JsonObject; mappings: JsonObject };
  readonly settings: Options;
  readonly limits: Limits;
  readonly catalog: Catalog;
  readonly root: ObjectField;
  readonly fields = new Map<string, Field>();
  readonly objects = new Map<string, ObjectField>();
  readonly keepsSource: boolean;
  /** The short form's listed fields. If present, a bad value in any other field is stored but not indexed. */
  readonly listedFields: JsonObject | undefined;
  private readonly idField: Field;
  private readonly mapDynamically: DynamicMapper;
  /** How to take back each dynamic addition, oldest first. */
  private readonly undoLog: (() => void)[] = [];

  constructor(
    body: unknown,
    readonly registry: Registry,
    limits: Limits,
  ) {
    const definition = new Options(cloneJson(body), [], ['settings', 'mappings']);
    const mappings = new Options(definition.get('mappings', {}), ['mappings'], ROOT_OPTIONS);
    this.definition = { ...definition.values, mappings: mappings.values };
    this.settings = readSettings(this.definition.settings);
    this.limits = applyLimitSettings(this.settings, limits);
    this.catalog = registry.given<OpenCatalog>('catalog')(this.settings, registry);
    this.keepsSource = new Options(mappings.object('_source'), mappings.at('_source'), ['enabled']).boolean(
      'enabled',
      true,
    );
    this.listedFields = (mappings.object('_meta').ranksmith as { fields?: JsonObject } | undefined)?.fields;
    this.mapDynamically = registry.record(() => readDynamicMapper(mappings, registry));
    this.root = new ObjectField(
      '',
      '',
      mappings.values,
      mappings.choice('dynamic', DYNAMIC, 'true'),
      mappings.boolean('enabled', true),
    );
    const idBehaviour = {
      layout: ID_LAYOUT,
      write() {},
      toTerm: (value: unknown, path: Path) => toText(ID_FIELD, value, path),
    };
    this.idField = this.completeField(
      idBehaviour,
      ID_FIELD,
      'keyword',
      new Options({}, [], []),
      this.root,
      ID_FIELD,
      true,
    );
    registry.record(() => {
      for (const name of Object.keys(this.settings.object('similarity'))) this.similarity(name, []);
      this.addProperties(this.root, mappings);
    });
  }

  field(name: string): Field | undefined {
    return name === ID_FIELD ? this.idField : this.fields.get(name);
  }

  /** Maps a field that a document is the first to use. `undo` takes it back. */
  addDynamic(parent: ObjectField, key: string, value: unknown): ObjectField | Field {
    const name = parent.pathTo(key);
    const mapping = this.mapDynamically(key, name, value);
    const hadProperties = parent.mapping.properties;
    const properties = (parent.mapping.properties ??= {}) as JsonObject;
    const mark = this.mark();
    this.undoLog.push(() => {
      parent.children.delete(key);
      delete properties[key];
      if (!hadProperties) delete parent.mapping.properties;
      for (const table of [this.fields, this.objects]) {
        for (const known of table.keys()) if (known === name || known.startsWith(`${name}.`)) table.delete(known);
      }
    });
    try {
      return this.registry.record(() => this.add(parent, key, setOwn(properties, key, mapping), [name]));
    } catch (error) {
      this.undo(mark);
      throw error;
    }
  }

  mark(): number {
    return this.undoLog.length;
  }

  undo(mark: number): void {
    while (this.undoLog.length > mark) this.undoLog.pop()!();
  }

  private addProperties(parent: ObjectField, options: Options): void {
    const properties = options.object('properties');
    // `a.b` is short for `b` among the properties of `a`.
    for (const key of Object.keys(properties).filter((name) => name.indexOf('.') > 0)) {
      const head = key.slice(0, key.indexOf('.'));
      const path = [...options.at('properties'), head];
      const object = readObject(getOwn(properties, head) ?? setOwn(properties, head, {}), path);
      setOwn(readObject((object.properties ??= {}), path), key.slice(head.length + 1), properties[key]);
      delete properties[key];
    }
    for (const [key, mapping] of Object.entries(properties))
      this.add(parent, key, mapping, [...options.at('properties'), key]);
  }

  private add(parent: ObjectField, key: string, value: unknown, path: Path): ObjectField | Field {
    const name = parent.pathTo(key);
    const mapping = readObject(value, path);
    if (!key.trim() || key.includes('.') || name === ID_FIELD || name === NESTED_PATH_FIELD) {
      fail('invalid_option', `${show(name)} cannot be the name of a field. Rename it.`, path);
    }
    checkLimit(this.limits, 'fieldCount', this.fields.size + this.objects.size + 1, path);
    checkLimit(this.limits, 'documentDepth', name.split('.').length, path);
    const type = mapping.type ?? 'object';
    if (type !== 'object' && type !== 'nested') {
      const field = this.addField(parent, name, name, mapping, path);
      parent.children.set(key, field);
      return field;
    }
    const options = new Options(mapping, path, ['type', ...OBJECT_OPTIONS]);
    const dynamic = options.choice('dynamic', DYNAMIC, parent.dynamic);
    const object = new ObjectField(
      name,
      type === 'nested' ? name : parent.scope,
      mapping,
      dynamic,
      options.boolean('enabled', true),
    );
    parent.children.set(key, object);
    this.objects.set(name, object);
    this.addProperties(object, options);
    return object;
  }

  private addField(parent: ObjectField, name: string, sourcePath: string, mapping: JsonObject, path: Path): Field {
    const typeName = new Options({ type: mapping.type }, path, ['type']).string('type');
    const type = this.registry.as<SchemaTables>().get('fieldTypes', typeName, [...path, 'type']);
    const common = name === sourcePath ? ['type', 'meta', 'fields', 'copy_to'] : ['type', 'meta'];
    const options = new Options(mapping, path, [...type.options, ...common]);
    const behaviour = type.create(options, {
      name,
      catalog: this.catalog,
      similarity: (own) => this.similarity(own.string('similarity', 'default'), own.at('similarity')),
    });
    const field = this.completeField(
      behaviour,
      name,
      typeName,
      options,
      parent,
      sourcePath,
      type.options.includes('doc_values'),
    );
    this.fields.set(name, field);
    for (const [key, subfield] of Object.entries(options.object('fields'))) {
      const at = [...options.at('fields'), key];
      checkLimit(this.limits, 'fieldCount', this.fields.size + this.objects.size + 1, at);
      field.subfields.push(this.addField(parent, `${name}.${key}`, name, readObject(subfield, at), at));
    }
    return field;
  }

  private completeField(
    behaviour: FieldBehaviour,
    name: string,
    type: string,
    options: Options,
    { scope }: ObjectField,
    sourcePath: string,
    hasColumn: boolean,
  ): Field {
    const docValues = hasColumn && options.boolean('doc_values', true);
    return {
      name,
      type,
      scope,
      sourcePath,
      mapping: options.values,
      docValues,
      searchable: docValues || options.boolean('index', true),
      nullValue: options.values.null_value ?? null,
      ignoreMalformed: options.boolean(
        'ignore_malformed',
        !behaviour.layout && this.settings.boolean('mapping.ignore_malformed', false),
      ),
      subfields: [],
      copyTo: options.strings('copy_to'),
      ...behaviour,
    };
  }

  private similarity(name: string, path: Path): Similarity {
    const defined = getOwn(this.settings.object('similarity'), name);
    if (defined !== undefined) path = ['settings', 'similarity', name];
    const definition = defined ?? { type: name === 'default' ? 'BM25' : name };
    if (!isObject(definition) || typeof definition.type !== 'string') {
      return fail('invalid_option', 'A similarity is an object with a "type".', path);
    }
    const part = this.registry.as<SimilarityTables>().get('similarities', definition.type, path);
    const similarity = configure(part, definition, path, undefined);
    return 'formula' in similarity
      ? similarity
      : this.registry.hook<typeof adaptSimilarity>('adaptSimilarity', 'customSimilarities', path)(name, similarity);
  }
}
