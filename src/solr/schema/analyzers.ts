import { readText, type TextOrBytes } from '../../support/decode-text.js';
import { fail, nearest, show, type Path } from '../../support/errors.js';
import { getOwn, toArray, type JsonObject } from '../../support/json.js';
import { DEFAULT_LIMITS } from '../../support/limits.js';
import { Options } from '../../support/options.js';
import type { Registry } from '../../support/registry.js';
import type { XmlElement } from '../../support/xml.js';
import { parseLooseJson } from '../loose-json.js';
import { factories, languageFilter, type Factory } from './factories.js';

export type Files = Readonly<Record<string, TextOrBytes>>;

/** An analyzer in the engine's terms, with each part written out in place. */
export interface Chain {
  char_filter: JsonObject[];
  tokenizer: JsonObject;
  filter: JsonObject[];
}

/** These give the same terms whether or not the text was put in lower case first. */
const CASE_BLIND = /^(flatten_graph|remove_duplicates|trim|length|asciifolding|limit|lowercase)$/;

function openFactory(element: XmlElement, label: string, files: Files, path: Path): [Factory, unread: Set<string>] {
  const unread = new Set(element.attributes.keys());
  for (const name of ['class', 'name', 'luceneMatchVersion', 'enablePositionIncrements']) unread.delete(name);
  const text = (name: string): string | undefined => (unread.delete(name), element.attributes.get(name));
  const file = (name: string): string =>
    readText(
      getOwn(files, name) ??
        fail(
          'not_found',
          `${label} reads ${show(name)}, which "files" lacks. ${nearest(name, Object.keys(files))}`,
          path,
        ),
    );
  const factory: Factory = {
    text,
    flag: (name, fallback = false) => /^(true|[1-9]\d*)$/i.test(text(name) ?? String(fallback)),
    lines: (name) =>
      text(name)
        ?.split(',')
        .flatMap((listed) => file(listed.trim()).split(/\r?\n/))
        .flatMap((line) => (line.startsWith('#') ? [] : line.trim() || [])),
    managed(kind) {
      const name = `_schema_analysis_${kind}_${text('managed')}.json`;
      const json = Object.hasOwn(files, name) ? parseLooseJson(file(name), DEFAULT_LIMITS, ['files', name]) : {};
      return new Options(
        json,
        ['files', name],
        ['initArgs', 'initializedOn', 'updatedSinceInit', 'managedList', 'managedMap'],
      );
    },
    copy: (names) =>
      Object.fromEntries(
        names.split(' ').flatMap((pair) => {
          const [name, ours = name.replace(/[A-Z]/g, '_$&').toLowerCase()] = pair.split(':');
          return text(name) === undefined ? [] : [[ours, text(name)]];
        }),
      ),
    only(name, allowed) {
      const value = text(name);
      if (value && !allowed.test(value)) fail('unsupported', `${label} lacks ${name}=${show(value)} here.`, path);
    },
  };
  return [factory, unread];
}

function readPart(element: XmlElement, files: Files, registry: Registry, path: Path): readonly JsonObject[] {
  const label = element.attributes.get('class') ?? element.attributes.get('name') ?? '';
  const lacking = (): never => fail('unsupported', `The ${element.name} ${show(label)} is not supported.`, path);
  const short = label.replace(/^.*\.|(CharFilter|Tokenizer|TokenFilter|Filter)Factory$/g, '').toLowerCase();
  const translation =
    getOwn(getOwn(factories(), element.name), short) ??
    (element.name === 'filter' ? languageFilter(short) : undefined) ??
    lacking();
  const [factory, unread] = openFactory(element, label, files, path);
  const parts = toArray<JsonObject>(typeof translation === 'string' ? { type: translation } : translation(factory));
  for (const { type, language } of element.name === 'filter' ? parts : []) {
    if (!registry.find('tokenFilters', type as string)) lacking();
    if (type === 'stemmer' && !registry.find('stemmers', language as string)) {
      fail('unsupported', `The filter ${show(label)} needs the stemmer ${show(language)}, which is lacking.`, path);
    }
  }
  for (const name of unread) fail('unsupported', `The attribute ${show(name)} of ${label} is not supported.`, path);
  return parts;
}

/**
 * Solr's synonyms can ignore case. Where a later filter lowers the case anyway and none before it minds, doing that
 * first gives the same tokens from stock parts. Otherwise the rules are matched by the `solrAnalysis` plugin.
 */
function foldCaseForSynonyms({ tokenizer, filter: filters }: Chain): void {
  const lowers = (filter: JsonObject): boolean => filter.type === 'lowercase' && !filter.language;
  const ignoresCase = (filter: JsonObject): boolean => !!(filter.synonym_analyzer as Chain | undefined)?.filter.length;
  const blind = (filter: JsonObject): boolean =>
    CASE_BLIND.test(filter.type as string) || filter.ignore_case === 'true' || ignoresCase(filter);
  for (let at = 0; at < filters.length; at++) {
    if (!ignoresCase(filters[at]) || lowers(tokenizer) || filters.slice(0, at).some(lowers)) continue;
    const later = filters.findIndex(lowers);
    if (later > 0 && filters.slice(at, later).every(blind)) filters.splice(at, 0, ...filters.splice(later, 1));
    else filters[at].type = `any_case_${filters[at].type}`;
  }
}

/** Reads an `<analyzer>`. One given by class becomes `{ type }`. */
export function readAnalyzer(element: XmlElement, files: Files, registry: Registry, path: Path): Chain | JsonObject {
  const className = element.attributes.get('class');
  if (className) {
    const type = className.replace(/^.*\.|Analyzer$/g, '').toLowerCase();
    if (!registry.find('analyzers', type))
      fail('unsupported', `The analyzer ${show(className)} is not supported.`, path);
    return { type };
  }
  const parts = (name: string): JsonObject[] =>
    element.children.filter((child) => child.name === name).flatMap((child) => readPart(child, files, registry, path));
  const [tokenizer, second] = parts('tokenizer');
  if (!tokenizer || second) fail('invalid_file', `The analyzer on line ${element.line} needs one tokenizer.`, path);
  const chain = { char_filter: parts('charFilter'), tokenizer, filter: parts('filter') };
  foldCaseForSynonyms(chain);
  return chain;
}

/** Gathers `settings.analysis`, in which every part and analyzer has a name. */
export class AnalysisSettings {
  readonly sections: Record<string, JsonObject> = { char_filter: {}, tokenizer: {}, filter: {}, analyzer: {} };
  private readonly names = new Map<string, string>();

  /** The name of a definition. Equal ones share it. */
  private define(section: string, hint: string, definition: JsonObject): string {
    const key = section + JSON.stringify(definition);
    let name = this.names.get(key);
    if (name) return name;
    name = `${hint.replace(/\W/g, '_')}_${this.names.size}`;
    this.sections[section][name] = definition;
    this.names.set(key, name);
    return name;
  }

  analyzer(hint: string, analyzer: Chain | JsonObject): string {
    if ('type' in analyzer) return analyzer.type as string;
    const name = (section: string, part: JsonObject): string => {
      const rules = part.synonym_analyzer as JsonObject | undefined;
      if (rules) part = { ...part, synonym_analyzer: this.define('analyzer', 'synonym_rules', rules) };
      return Object.keys(part).length > 1 ? this.define(section, part.type as string, part) : (part.type as string);
    };
    const chain = analyzer as Chain;
    return this.define('analyzer', hint, {
      type: 'custom',
      char_filter: chain.char_filter.map((part) => name('char_filter', part)),
      tokenizer: name('tokenizer', chain.tokenizer),
      filter: chain.filter.map((part) => name('filter', part)),
    });
  }
}
