// Every analysis part in its main configurations, as `_analyze` requests without their text.

const tokenizer = (type, options) => ({ tokenizer: { type, ...options } });
const filter = (type, options, before = 'whitespace') => ({ tokenizer: before, filter: [{ type, ...options }] });
const charFilter = (type, options, after = 'whitespace') => ({ char_filter: [{ type, ...options }], tokenizer: after });
const chain = (first, ...filters) => ({ tokenizer: first, filter: filters });

const synonyms = [
  '# a comment',
  'ny, new york, big apple',
  'new york city => nyc, the city',
  'tv, television',
  'ball, foot ball => soccer',
  'dog => big good dog',
  'a\\,b, c\\=>d',
  'tv => box',
];
const wordNet = ["s(100000001,1,'tv',n,1,0).", "s(100000001,2,'big apple',n,1,0).", "s(100000002,1,'dog',n,1,0)."];
const synonymGraph = { type: 'synonym_graph', synonyms };
const stop = { type: 'stop', stopwords: ['the', 'of', 'b'] };
const delimiter = { type: 'word_delimiter_graph', catenate_words: true, preserve_original: true };
const CAMEL_CASE =
  '([^\\p{L}\\d]+)|(?<=\\D)(?=\\d)|(?<=\\d)(?=\\D)|(?<=[\\p{L}&&[^\\p{Lu}]])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}[\\p{L}&&[^\\p{Lu}]])';

/** Words that the configurations below react to. */
export const WORDS = (
  "ny new york new york city big apple tv television foot ball dog the the of of a,b NY Dogs running l'avion L’eau " +
  "qu'il PowerShot500 wi-fi O'Neil's XMLParser 1-2-3 a-1-b2 --x-- SD500's 3.5$ nAthair tÚll I.B.M. AT&T 1,000.50 " +
  'Donaudampfschiff /usr/local/bin/ a.b.c www.example.com http://a-b.example.org:80/x/y?q=1&r=%20#top me@example.com ' +
  'first.last+tag@mail.example.co.uk example.org/a_b 10.0.0.1:8080 ftp://host/file.txt <b>bold</b> <p class="a>b"> ' +
  '</p> <br/> &amp; &eacute;t&#233; &#x1F600; &bogus; <!--note--> <script>x<y</script> <![CDATA[<i>]]> a<b 1>0'
).split(' ');

export const SETTINGS = {
  max_ngram_diff: 3,
  analysis: {
    analyzer: {
      stop_listed: { type: 'stop', stopwords: ['new', 'dog'] },
      pattern_cased: { type: 'pattern', pattern: '[-\\s]', lowercase: false, stopwords: '_english_' },
      fingerprint_short: { type: 'fingerprint', separator: '+', max_output_size: 30, stopwords: '_english_' },
    },
  },
};

export const CASES = [
  ...['standard', 'english', 'simple', 'whitespace', 'stop', 'keyword', 'pattern', 'fingerprint']
    .concat(Object.keys(SETTINGS.analysis.analyzer))
    .map((analyzer) => ({ analyzer })),

  charFilter('html_strip'),
  charFilter('html_strip', { escaped_tags: ['b', 'br'] }, 'standard'),
  charFilter('mapping', { mappings: ['a => xyz', 'ab => q', 'ß=>ss', '- =>', '\\u0020\\u0020 => _', '😀 => smile'] }),
  charFilter('mapping', { mappings: ['. => \\u0020dot\\u0020', 'new => n'] }, 'standard'),
  charFilter('pattern_replace', { pattern: '(\\d+)-(?=\\d)', replacement: '$1_' }),
  charFilter('pattern_replace', { pattern: '(?<=\\p{Lower})(?=\\p{Upper})', replacement: ' ' }),
  charFilter('pattern_replace', {
    pattern: '(?<v>[ab])+|\\p{Punct}',
    replacement: '${v}\\$',
    flags: 'CASE_INSENSITIVE',
  }),

  ...['classic', 'whitespace', 'letter', 'lowercase', 'pattern', 'ngram', 'edge_ngram', 'path_hierarchy'].map((type) =>
    tokenizer(type),
  ),
  tokenizer('uax_url_email'),
  ...['standard', 'classic', 'whitespace'].map((type) => tokenizer(type, { max_token_length: 5 })),
  tokenizer('pattern', { pattern: CAMEL_CASE }),
  tokenizer('pattern', { pattern: '(\\w)(\\w+)', group: 2, flags: 'UNICODE_CHARACTER_CLASS' }),
  tokenizer('char_group', { tokenize_on_chars: ['whitespace', '-', '\\n', 'digit', 'symbol'] }),
  tokenizer('char_group', { tokenize_on_chars: ['punctuation', 'a'], max_token_length: 4 }),
  tokenizer('ngram', { min_gram: 2, max_gram: 4, token_chars: ['letter', 'digit'] }),
  tokenizer('edge_ngram', { min_gram: 2, max_gram: 9, token_chars: ['letter', 'custom'], custom_token_chars: '-]' }),
  tokenizer('edge_ngram', { max_gram: 3, token_chars: ['lowercase_letter', 'symbol', 'punctuation', 'whitespace'] }),
  tokenizer('path_hierarchy', { delimiter: '.', replacement: '/', skip: 1 }),
  tokenizer('path_hierarchy', { delimiter: '.', reverse: true }),
  tokenizer('path_hierarchy', { delimiter: ' ', reverse: true, skip: 2 }),

  ...'lowercase uppercase asciifolding reverse apostrophe decimal_digit cjk_width unique fingerprint shingle'
    .split(' ')
    .map((type) => filter(type)),
  ...['ngram', 'edge_ngram', 'word_delimiter_graph'].map((name) => chain('whitespace', name)),
  ...['greek', 'irish', 'turkish'].map((language) => filter('lowercase', { language })),
  filter('asciifolding', { preserve_original: true }),
  filter('stop', { stopwords: ['THE', 'of', 'a'], ignore_case: true, remove_trailing: false }),
  filter('keep', { keep_words: ['ny', 'dog', 'a'], keep_words_case: true }),
  filter('length', { min: 2, max: 4 }),
  filter('limit', { max_token_count: 3 }),
  filter('trim', {}, { type: 'pattern', pattern: '[ab]' }),
  filter('truncate', { length: 3 }),
  filter('elision', { articles: ['l', 'a'] }),
  filter('elision', { articles: ['l', 'a'], articles_case: true }),
  filter('cjk_bigram', {}, 'standard'),
  filter('cjk_bigram', { output_unigrams: true, ignored_scripts: ['hangul'] }, 'standard'),
  filter('ngram', { min_gram: 2, max_gram: 3, preserve_original: true }),
  filter('ngram', { min_gram: 3, max_gram: 3 }),
  filter('edge_ngram', { min_gram: 3, max_gram: 5, preserve_original: true }),
  filter('edge_ngram', { min_gram: 2, max_gram: 4, side: 'back' }),
  filter('pattern_replace', { pattern: '^(.)(.*)\\b$', replacement: '$2$10' }),
  filter('pattern_replace', { pattern: '[a-c&&[^b]]|[\\w-.]\\Q.\\E', replacement: '', all: false }),
  filter('pattern_capture', { patterns: ['(\\p{Ll}+|\\p{Lu}\\p{Ll}+)', '(\\d+)'] }),
  filter('pattern_capture', { patterns: ['(([a-z])[a-z]*)', '@(.+)'], preserve_original: false }),
  filter('dictionary_decompounder', { word_list: ['Donau', 'dampf', 'schiff', 'damp', 'ab', 'tele'] }),
  filter('dictionary_decompounder', {
    word_list: ['dampf', 'damp', 'b'],
    only_longest_match: true,
    min_subword_size: 1,
  }),
  filter('fingerprint', { separator: '_', max_output_size: 20 }),
  filter('common_grams', { common_words: ['the', 'of', 'a'] }),
  filter('common_grams', { common_words: ['the', 'of', 'ny'], query_mode: true, ignore_case: true }),
  chain('whitespace', stop, { type: 'shingle', max_shingle_size: 3 }),
  chain('whitespace', stop, { type: 'shingle', output_unigrams: false, output_unigrams_if_no_shingles: true }),
  chain('whitespace', stop, {
    type: 'shingle',
    min_shingle_size: 3,
    max_shingle_size: 4,
    output_unigrams: false,
    token_separator: '+',
    filler_token: '',
  }),
  chain('whitespace', 'keyword_repeat', 'porter_stem', 'remove_duplicates'),
  chain('whitespace', 'keyword_repeat', 'porter_stem', { type: 'unique', only_on_same_position: true }),
  chain('whitespace', { type: 'keyword_marker', keywords: ['dogs'], ignore_case: true }, 'porter_stem'),
  chain('whitespace', { type: 'keyword_marker', keywords_pattern: 'run.*|Do' }, 'porter_stem'),
  chain('whitespace', { type: 'stemmer_override', rules: ['running, Dogs => runs', 'a => b'] }, 'porter_stem'),

  ...[
    { catenate_words: true, catenate_numbers: true },
    { catenate_all: true, preserve_original: true },
    { catenate_all: true, catenate_words: true, generate_word_parts: false },
    { catenate_numbers: true, generate_number_parts: false, preserve_original: true, adjust_offsets: false },
    { split_on_case_change: false, stem_english_possessive: false, protected_words: ['wi-fi'] },
    { split_on_numerics: false, type_table: ['$ => DIGIT', '\\u002E => ALPHANUM', 'b => SUBWORD_DELIM'] },
  ].map((options) => filter('word_delimiter_graph', options)),
  chain('whitespace', delimiter, 'flatten_graph'),
  chain('whitespace', delimiter, stop, 'flatten_graph'),

  ...['synonym', 'synonym_graph'].flatMap((type) => [
    filter(type, { synonyms }),
    filter(type, { synonyms, expand: false }),
    filter(type, { synonyms: wordNet, format: 'wordnet' }),
    chain('standard', 'lowercase', stop, 'porter_stem', { type, synonyms, lenient: true }),
    chain('whitespace', { type, synonyms: ['dog => tv'] }, { type, synonyms: ['tv => ny', 'dog, ball'] }),
  ]),
  chain('whitespace', synonymGraph, 'flatten_graph'),
  chain('whitespace', synonymGraph, stop, 'flatten_graph'),
];

/** Parts that the reference OpenSearch lacks. */
export const UNMATCHED_CASES = [
  tokenizer('segmenter'),
  charFilter('icu_normalizer'),
  filter('icu_normalizer'),
  filter('icu_folding'),
  ...['soundex', 'metaphone', 'double_metaphone', 'cologne'].map((encoder) => filter('phonetic', { encoder })),
];

/** One request for each piece of Java's pattern syntax that JavaScript spells or reads otherwise. */
export const PATTERN_CASES =
  String.raw`\s+ \S\z \h \v \R . (?s). ^. .$ (?m)^. (?m).$ \A\w .\Z \b \B[a-z] \Q.$\E \-|\_|\"|\/ ]|}
  \x41|\x{1F600}|\u00e9|\0102|\t|\cJ \e|\a \pL\PL \p{IsGreek} \p{IsGREEK} \p{IsAlphabetic}+ \p{IsLu} \p{sc=Latin}+ \p{Alnum}+ \P{Punct}+
  \p{Space}|\p{Digit} \p{Graph}+ \p{Print}+ \p{ASCII}+ \p{XDigit} \p{Blank}|\p{Cntrl} (?U)\w+ (?U)\d|\s (?U)\p{Upper} (?i)[a-c] (?iu)É
  (?x)a#note []a] [^]a] [a-] [-a] [\w-] [\d-z] [a-c-z] [+--] [!-/] [\x41-\x43] [\[-\]] [.$^|(){}&] [^\W\d] [^\s\p{L}] [a[0-9]] [^a[0-9]]
  [a-z&&[^aeiou]] [\w&&\D&&[^_]] [\Q]-\E] (a)\1 (?<x>a)\k<x> a{2}|b{1,}? (?<![a-z])\w`
    .split(/\s+/)
    .map((pattern) => ({
      ...filter('pattern_replace', { pattern, replacement: '<$0>' }, 'keyword'),
      text: 'aab-z_AB 1٣\té É\u00a0Ω.$ "/]},+&[\\\x07\x1b\r\nc\u0085d😀\n',
    }));

export const SAMPLE = "the new york tv of <b>Dogs</b> l'Été Wi-Fi's4 me@a.org/b.c ｶﾞ東京 ٣ΆΣ nA dampf";

/** Tokens on one line: term, position, any length, and offsets. */
export const summarize = (tokens) =>
  tokens
    .map(({ token, position, positionLength, start_offset, end_offset }) =>
      [JSON.stringify(token), position + (positionLength ? `+${positionLength}` : ''), start_offset, end_offset].join(),
    )
    .join(' ');
