import { fail, type Path } from '../support/errors.js';
import { getOwn, isObject, type JsonObject } from '../support/json.js';
import { expected, Options, readObject } from '../support/options.js';
import { configure, type Part, type Parts, type Registry } from '../support/registry.js';
import type { Analyzer, AnalyzerParts } from './analyzer.js';
import { keywordTokenizer, lowercaseFilter } from './basic-parts.js';
import { Pipeline } from './pipeline.js';
import { standardTokenizer } from './standard-tokenizer.js';
import type { CharFilter, TermFilter, TokenFilter, Tokenizer } from './token.js';

/** What a plugin can add to analysis, each by the name that index settings use. */
export interface AnalysisTables {
  readonly charFilters?: Readonly<Record<string, Part<CharFilter, AnalysisContext>>>;
  readonly tokenizers?: Readonly<Record<string, Part<Tokenizer, AnalysisContext>>>;
  readonly tokenFilters?: Readonly<Record<string, Part<TokenFilter, AnalysisContext>>>;
  readonly analyzers?: Readonly<Record<string, Part<AnalyzerParts, AnalysisContext>>>;
  /** For the `stemmer` filter's `language`. */
  readonly stemmers?: Readonly<Record<string, TermFilter>>;
  /** @internal For the `snowball` filter's `language`. */
  readonly snowballStemmers?: Readonly<Record<string, TermFilter>>;
  /** For `stopwords`, under a name such as `_english_`. Words are separated by white space. */
  readonly stopLists?: Readonly<Record<string, string>>;
}

/** What a configurable part may ask while it is created. */
export interface AnalysisContext {
  /** @internal */
  readonly catalog: AnalysisCatalog;
  /** The stages that come before this one in its analyzer. */
  readonly preceding?: AnalyzerParts;
}

/** The analyzers of one index. */
export interface Catalog extends Pick<AnalysisCatalog, 'registry' | 'defined'> {
  analyzer(name: string, path: Path): Analyzer;
  normalizer(name: string, path: Path): Analyzer;
}

/** The `catalog` hook. */
export type OpenCatalog = (settings: Options, registry: Registry) => Catalog;

const TABLES = { char_filter: 'charFilters', tokenizer: 'tokenizers', filter: 'tokenFilters' } as const;
type Stage = keyof typeof TABLES;
const SETTINGS_PATH = ['settings', 'analysis'];

/** Builds the analyzers of one index from `settings.analysis` and the parts that its plugins supply. */
export class AnalysisCatalog {
  readonly parts: Parts<AnalysisTables>;
  readonly registry: Registry;
  /** The index's other settings, by dotted name without `index.`. */
  readonly settings: Options;
  private readonly sections: Options;
  private readonly built = new Map<string, Pipeline>();

  constructor(analysis: unknown, settings: Options, registry: Registry) {
    this.registry = registry;
    this.parts = registry.as();
    this.settings = settings;
    this.sections = new Options(analysis ?? {}, SETTINGS_PATH, [...Object.keys(TABLES), 'analyzer', 'normalizer']);
    // Build everything now, so that a mistake shows when the index is created and not when the part is first used.
    for (const stage of Object.keys(TABLES) as Stage[]) {
      for (const name of Object.keys(this.sections.object(stage))) this.stage(stage, name, SETTINGS_PATH);
    }
    for (const kind of ['analyzer', 'normalizer'] as const) {
      for (const name of Object.keys(this.sections.object(kind))) this[kind](name, SETTINGS_PATH);
    }
  }

  /** The definition of a name in one section of `settings.analysis`, if it has one. */
  defined(section: string, name: string): unknown {
    return getOwn(this.sections.object(section), name);
  }

  analyzer(name: string, path: Path): Pipeline {
    return this.cached('analyzer', name, (definition = { type: name === 'default' ? 'standard' : name }, at = path) => {
      const type = definition.type ?? 'custom';
      if (type === 'custom') {
        return this.custom(new Options(definition, at, ['type', 'char_filter', 'tokenizer', 'filter']));
      }
      // The core has this one too, so a snapshot that uses no other asks for no plugin.
      if (type === 'standard' && Object.keys(definition).length === 1)
        return new Pipeline({ tokenizer: standardTokenizer(), filters: [lowercaseFilter] });
      const part = this.parts.get('analyzers', typeof type === 'string' ? type : expected('a type', type, at), at);
      return new Pipeline(configure(part, definition, at, { catalog: this }));
    });
  }

  normalizer(name: string, path: Path): Pipeline {
    return this.cached('normalizer', name, (definition, at = path) => {
      if (!definition && name !== 'lowercase') {
        fail('unknown_name', `No normalizer is called "${name}". Define it in settings.analysis.normalizer.`, at);
      }
      const options = new Options(definition ?? { filter: name }, at, ['type', 'char_filter', 'filter']);
      options.choice('type', ['custom'], 'custom');
      return this.custom(options, keywordTokenizer);
    });
  }

  /** An analyzer from `char_filter`, `tokenizer` and `filter`, each given by name or by definition. */
  custom(options: Options, fixedTokenizer?: Tokenizer): Pipeline {
    const charFilters = options
      .list('char_filter')
      .map((item, i) => this.stage<CharFilter>('char_filter', item, [...options.at('char_filter'), i]));
    const tokenizer =
      fixedTokenizer ?? this.stage<Tokenizer>('tokenizer', options.get('tokenizer'), options.at('tokenizer'));
    const filters: TokenFilter[] = [];
    for (const [i, item] of options.list('filter').entries()) {
      const preceding = { charFilters, tokenizer, filters: [...filters] };
      filters.push(this.stage('filter', item, [...options.at('filter'), i], preceding));
    }
    return new Pipeline({ charFilters, tokenizer, filters });
  }

  /** The words of an option such as `stopwords`, in which a name like `_english_` stands for its list. */
  words(options: Options, key: string, fallback = '_none_'): string[] {
    const given = options.has(key) ? options.values[key] : fallback;
    const items = typeof given === 'string' ? given.split(',').map((word) => word.trim()) : options.strings(key);
    return items.flatMap((item) => {
      if (!/^_[a-z_]+_$/.test(item)) return [item];
      return item === '_none_' ? [] : this.parts.get('stopLists', item, options.at(key)).trim().split(/\s+/);
    });
  }

  stage<T>(stage: Stage, item: unknown, path: Path, preceding?: AnalyzerParts): T {
    const defined = typeof item === 'string' ? this.defined(stage, item) : undefined;
    if (defined !== undefined) path = [...SETTINGS_PATH, stage, item as string];
    const definition = defined ?? (typeof item === 'string' ? { type: item } : item);
    if (!isObject(definition) || typeof definition.type !== 'string') {
      return expected('a name, or an object with a "type"', definition, path);
    }
    const part = this.parts.get(TABLES[stage], definition.type, path) as Part<T, AnalysisContext>;
    return configure(part, definition, path, { catalog: this, preceding });
  }

  private cached(section: string, name: string, build: (definition?: JsonObject, path?: Path) => Pipeline): Pipeline {
    const definition = this.defined(section, name);
    // A built-in that a search has built is built again for a mapping, so that the registry records its plugin.
    const key = `${section} ${definition !== undefined || this.registry.recording} ${name}`;
    let analyzer = this.built.get(key);
    if (!analyzer) {
      const path = [...SETTINGS_PATH, section, name];
      analyzer = definition === undefined ? build() : build(readObject(definition, path), path);
      this.built.set(key, analyzer);
    }
    return analyzer;
  }
}
