import type { JsonObject } from '../../support/json.js';
import { Options } from '../../support/options.js';

/** One `<tokenizer>`, `<filter>` or `<charFilter>`. An attribute that no method is asked for is refused. */
export interface Factory {
  text(name: string): string | undefined;
  /** `true` or `1`. */
  flag(name: string, fallback?: boolean): boolean;
  /** The lines of the files that an attribute lists, without comments and blank lines. */
  lines(name: string): string[] | undefined;
  /** The JSON file in which Solr keeps the resource that `managed` names. Empty if there is none, as Solr starts it. */
  managed(kind: string): Options;
  /** The attributes that are present among some, under their names in snake case or as `solrName:ourName` says. */
  copy(names: string): JsonObject;
  /** Refuses any value of an attribute but those that fit. */
  only(name: string, allowed: RegExp): void;
}

/** Gives the definition of the part, or parts, that do a factory's work. */
export type Translation = string | ((factory: Factory) => JsonObject | JsonObject[]);

const part =
  (type: string, names = '', fixed: JsonObject = {}): Translation =>
  (factory) => ({ type, ...fixed, ...factory.copy(names) });

const stemmer = (language: string): Translation => part('stemmer', '', { language });

/** Snowball's lists have `|` comments and several words to a line. */
function wordList(factory: Factory): string[] | undefined {
  const snowball = factory.text('format') === 'snowball';
  const lines = factory.lines('words');
  return snowball ? lines?.flatMap((line) => line.split('|')[0].split(/\s+/).filter(Boolean)) : lines;
}

function synonyms(type: string): Translation {
  return (factory) => {
    factory.only('tokenizerFactory', /^(solr\.)?(Whitespace|Keyword|Standard)Tokenizer(Factory)?$/);
    const tokenizer = /Keyword|Standard|$/.exec(factory.text('tokenizerFactory') ?? '')![0].toLowerCase();
    const filter = factory.flag('ignoreCase') ? ['lowercase'] : [];
    const rules = { tokenizer: tokenizer || 'whitespace', filter };
    return { type, synonyms: factory.lines('synonyms'), synonym_analyzer: rules, ...factory.copy('expand format') };
  };
}

const ignoresCase = (resource: Options): boolean => String(resource.object('initArgs').ignoreCase) === 'true';

function managedStop(factory: Factory): JsonObject {
  const resource = factory.managed('stopwords');
  return { type: 'stop', stopwords: resource.strings('managedList'), ignore_case: String(ignoresCase(resource)) };
}

function managedSynonyms(type: string): Translation {
  return (factory) => {
    const resource = factory.managed('synonyms');
    const map = resource.object('managedMap');
    const lists = new Options(map, resource.at('managedMap'), Object.keys(map));
    const escaped = (phrase: string): string => phrase.replace(/[\\,=#]/g, '\\$&');
    const rules = Object.keys(map).map((key) => `${escaped(key)} => ${lists.strings(key).map(escaped)}`);
    const filter = ignoresCase(resource) ? ['lowercase'] : [];
    return { type, synonyms: rules, synonym_analyzer: { tokenizer: 'whitespace', filter } };
  };
}

function wordDelimiter(factory: Factory): JsonObject {
  return {
    type: 'word_delimiter_graph',
    adjust_offsets: factory.flag('adjustOffsets', true),
    generate_word_parts: factory.flag('generateWordParts', true),
    generate_number_parts: factory.flag('generateNumberParts', true),
    split_on_case_change: factory.flag('splitOnCaseChange', true),
    split_on_numerics: factory.flag('splitOnNumerics', true),
    stem_english_possessive: factory.flag('stemEnglishPossessive', true),
    catenate_words: factory.flag('catenateWords'),
    catenate_numbers: factory.flag('catenateNumbers'),
    catenate_all: factory.flag('catenateAll'),
    preserve_original: factory.flag('preserveOriginal'),
    ignore_keywords: factory.flag('ignoreKeywords'),
    protected_words: factory.lines('protected'),
    type_table: factory.lines('types'),
  };
}

/** Solr writes `"a" => "b"`, and the engine's rules have no quotes. */
function mapping(factory: Factory): JsonObject {
  const guard = (side: string): string =>
    side.replace(/\\.|[\s=#]/g, (unit) =>
      unit.length > 1 ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const mappings = (factory.lines('mapping') ?? []).map((rule) => {
    const sides = /^"(.*)"\s*=>\s*"(.*)"$/.exec(rule);
    return sides ? `${guard(sides[1])} => ${guard(sides[2])}` : rule;
  });
  return { type: 'mapping', mappings };
}

function commonGrams(queryMode: boolean): Translation {
  return (factory) => ({
    type: 'common_grams',
    common_words: wordList(factory) ?? '_english_',
    query_mode: queryMode,
    ...factory.copy('ignoreCase'),
  });
}

function normalizer2(factory: Factory): JsonObject {
  return { type: 'icu_normalizer', ...factory.copy('form:name mode') };
}

/** Snowball's stemmers have their language's name here, but for these. */
const SNOWBALL: Readonly<Record<string, string>> = { english: 'porter2' };

const GRAMS = 'minGramSize:min_gram maxGramSize:max_gram';

/** By element, and by the factory's short name in lower case. */
export function factories(): Record<string, Record<string, Translation>> {
  return {
    charFilter: {
      htmlstrip: (factory) => ({ type: 'html_strip', escaped_tags: factory.text('escapedTags')?.split(/[\s,]+/) }),
      mapping,
      patternreplace: part('pattern_replace', 'pattern replacement'),
      icunormalizer2: normalizer2,
    },
    tokenizer: {
      standard: part('standard', 'maxTokenLength'),
      classic: part('classic', 'maxTokenLength'),
      uax29urlemail: part('uax_url_email', 'maxTokenLength'),
      whitespace(factory) {
        factory.only('rule', /^java$/);
        return { type: 'whitespace', ...factory.copy('maxTokenLen:max_token_length') };
      },
      keyword: 'keyword',
      letter: 'letter',
      lowercase: 'lowercase',
      pattern: part('pattern', 'pattern group'),
      ngram: part('ngram', GRAMS),
      edgengram: part('edge_ngram', GRAMS, { max_gram: 1 }),
      pathhierarchy: part('path_hierarchy', 'delimiter replace:replacement skip reverse'),
    },
    filter: {
      apostrophe: 'apostrophe',
      asciifolding: part('asciifolding', 'preserveOriginal'),
      cjkbigram: (factory) => ({
        type: 'cjk_bigram',
        ignored_scripts: ['han', 'hiragana', 'katakana', 'hangul'].filter((script) => !factory.flag(script, true)),
        ...factory.copy('outputUnigrams'),
      }),
      cjkwidth: 'cjk_width',
      commongrams: commonGrams(false),
      commongramsquery: commonGrams(true),
      decimaldigit: 'decimal_digit',
      // Nothing here reads payloads, so only the term before the delimiter is kept.
      delimitedpayload(factory) {
        factory.text('encoder');
        return { type: 'pattern_replace', pattern: `\\Q${factory.text('delimiter') ?? '|'}\\E.*`, replacement: '' };
      },
      dictionarycompoundword: (factory) => ({
        type: 'dictionary_decompounder',
        word_list: factory.lines('dictionary'),

        ...factory.copy('minWordSize minSubwordSize maxSubwordSize onlyLongestMatch'),
      }),
      doublemetaphone: (factory) => ({
        type: 'phonetic',
        encoder: 'double_metaphone',
        replace: !factory.flag('inject', true),
        ...factory.copy('maxCodeLength:max_code_len'),
      }),
      edgengram: part('edge_ngram', `${GRAMS} preserveOriginal`),
      elision: (factory) => ({
        type: 'elision',
        articles: factory.lines('articles'),
        ...factory.copy('ignoreCase:articles_case'),
      }),
      fingerprint: part('fingerprint', 'separator maxOutputTokenSize:max_output_size', { max_output_size: 1024 }),
      flattengraph: 'flatten_graph',
      icufolding: 'icu_folding',
      icunormalizer2: normalizer2,
      keepword: (factory) => ({
        type: 'keep',
        keep_words: wordList(factory),
        ...factory.copy('ignoreCase:keep_words_case'),
      }),
      keywordmarker: (factory) =>
        [
          { keywords: factory.lines('protected') ?? [], ...factory.copy('ignoreCase') },
          ...(factory.text('pattern') ? [factory.copy('pattern:keywords_pattern')] : []),
        ].map((options) => ({ type: 'keyword_marker', ...options })),
      keywordrepeat: 'keyword_repeat',
      length: part('length', 'min max'),
      limittokencount: part('limit', 'maxTokenCount consumeAllTokens'),
      lowercase: 'lowercase',
      greeklowercase: part('lowercase', '', { language: 'greek' }),
      irishlowercase: part('lowercase', '', { language: 'irish' }),
      turkishlowercase: part('lowercase', '', { language: 'turkish' }),
      managedstop: managedStop,
      managedsynonym: managedSynonyms('synonym'),
      managedsynonymgraph: managedSynonyms('synonym_graph'),
      ngram: part('ngram', `${GRAMS} preserveOriginal`),
      patterncapturegroup: part('pattern_capture', 'pattern:patterns preserve_original'),
      patternreplace: (factory) => ({
        type: 'pattern_replace',
        all: factory.text('replace') !== 'first',
        ...factory.copy('pattern replacement'),
      }),
      phonetic(factory) {
        factory.only('encoder', /^(metaphone|soundex|colognephonetic)$/i);
        return {
          type: 'phonetic',
          encoder: factory.text('encoder')?.replace(/phonetic/i, ''),
          replace: !factory.flag('inject', true),
          ...factory.copy('maxCodeLength:max_code_len'),
        };
      },
      removeduplicates: 'remove_duplicates',
      reversestring: 'reverse',
      shingle: part(
        'shingle',
        'minShingleSize maxShingleSize outputUnigrams outputUnigramsIfNoShingles tokenSeparator fillerToken',
      ),
      snowballporter(factory) {
        const language = factory.text('language')?.toLowerCase() ?? 'english';
        const keywords = factory.lines('protected');
        return [
          ...(keywords ? [{ type: 'keyword_marker', keywords }] : []),
          { type: 'stemmer', language: Object.hasOwn(SNOWBALL, language) ? SNOWBALL[language] : language },
        ];
      },
      stemmeroverride(factory) {
        factory.only('ignoreCase', /^false$/);
        return {
          type: 'stemmer_override',
          rules: factory.lines('dictionary')?.map((rule) => rule.replace('\t', '=>')),
        };
      },
      stop: (factory) => ({ type: 'stop', stopwords: wordList(factory), ...factory.copy('ignoreCase') }),
      synonym: synonyms('synonym'),
      synonymgraph: synonyms('synonym_graph'),
      trim: 'trim',
      truncate: part('truncate', 'prefixLength:length', { length: 5 }),
      uppercase: 'uppercase',
      worddelimitergraph: wordDelimiter,
      englishpossessive: stemmer('possessive_english'),
      porterstem: stemmer('porter'),
      kstem: stemmer('light_english'),
    },
  };
}

/** The filters whose names follow a pattern: `GermanLightStem`, `HindiStem`, `ArabicNormalization`. */
export function languageFilter(name: string): Translation | undefined {
  const [, language, strength, job] = /^([a-z]+?)(light|minimal|)(stem|normalization|folding)$/.exec(name) ?? [];
  if (!job) return undefined;
  // The engine's stemmers of these names are Snowball's, which are not the same.
  if (job === 'stem' && !strength && /^(german|portuguese)$/.test(language)) return undefined;
  return job === 'stem' ? stemmer(strength ? `${strength}_${language}` : language) : `${language}_${job}`;
}
