// Each analysis factory and similarity that createCore reads, against the same schema in Solr 9.
import { withCores } from '../solr.mjs';
import { difference } from '../report.mjs';

const FILES = {
  'words.txt': '# comment\nthe\nQuick\nfox\n',
  'snowball.txt': 'the | article\nquick fox\n',
  'synonyms.txt': 'Wi-Fi, wireless\nquick brown => speedy\nDogs, hounds\n',
  'mapping.txt': '# comment\n"\\u00E9" => "e"\n"ph" => "f"\n"-" => " "\n"\'" => ""\n',
  'stems.txt': 'running\tsprint\n',
  'types.txt': '$ => DIGIT\n',
  '_schema_analysis_stopwords_en.json': JSON.stringify({ initArgs: { ignoreCase: true }, managedList: ['the', 'to'] }),
  '_schema_analysis_synonyms_en.json': JSON.stringify({
    initArgs: { ignoreCase: true },
    managedMap: { dogs: ['dogs', 'hounds'], 'quick brown': ['speedy'] },
  }),
  'articles.txt': 'l\nd\n',
};
const TEXTS = [
  "The Quick brown fox's Dogs are running to Wi-Fi PowerShot500 phones, $12 each",
  "L'été <b>café</b> Häuser größer chevaux a/b/c me@example.com the the 東京都 ＡＢ ٣",
];

/** `Name a=b`, with the kind of factory left out, as an element. A lower-case name is a `name` attribute. */
function element(tag, spec) {
  const [name, ...pairs] = spec.split(' ');
  const suffix = name.endsWith('Factory') ? '' : `${tag[0].toUpperCase()}${tag.slice(1)}Factory`;
  const kind = /^[a-z]/.test(name) ? `name="${name}"` : `class="solr.${name}${suffix}"`;
  return `<${tag} ${kind} ${pairs.map((pair) => pair.replace(/=(.*)/, '="$1"')).join(' ')}/>`;
}

const TOKENIZERS =
  'Standard maxTokenLength=5|Classic|UAX29URLEmail|Whitespace|Keyword|Letter|Pattern pattern=[,\\s]+|Pattern pattern=(\\w+)s group=1|NGram minGramSize=2 maxGramSize=4|EdgeNGram maxGramSize=5|EdgeNGram|PathHierarchy delimiter=/|standard';
const CHAR_FILTERS = 'HTMLStrip|Mapping mapping=mapping.txt|PatternReplace pattern=(\\d+) replacement=n$1|htmlStrip';
const FILTERS = [
  'Apostrophe|ASCIIFolding preserveOriginal=true|CJKWidth|DecimalDigit|UpperCase|Trim|ReverseString|TurkishLowerCase|GreekLowerCase',
  'CommonGrams words=words.txt ignoreCase=true|CommonGramsQuery words=words.txt|Stop|Stop words=words.txt|Stop words=words.txt ignoreCase=true',
  'Stop words=snowball.txt format=snowball|KeepWord words=words.txt|Length min=3 max=5|LimitTokenCount maxTokenCount=3|TruncateTokenFilterFactory prefixLength=3',
  'DictionaryCompoundWordTokenFilterFactory dictionary=words.txt minWordSize=3|DelimitedPayloadTokenFilterFactory encoder=identity delimiter=-',
  'EdgeNGram minGramSize=2 maxGramSize=4 preserveOriginal=true|NGram minGramSize=2 maxGramSize=5|Shingle maxShingleSize=3|Fingerprint',
  'Elision articles=articles.txt ignoreCase=true|Elision|PatternReplace pattern=[aeiou] replacement=_ replace=first|PatternReplace pattern=\\W',
  'PatternCaptureGroup pattern=([A-Z][a-z]+) preserve_original=false|StemmerOverride dictionary=stems.txt',
  'ManagedStop managed=en|ManagedStop managed=none|ManagedSynonymGraph managed=en',
  'Phonetic encoder=Soundex inject=false|Phonetic encoder=Metaphone|DoubleMetaphone inject=false',
  'SynonymGraph synonyms=synonyms.txt|SynonymGraph synonyms=synonyms.txt ignoreCase=true expand=false|Synonym synonyms=synonyms.txt ignoreCase=true',
  'WordDelimiterGraph catenateAll=1 preserveOriginal=1 types=types.txt|WordDelimiterGraph splitOnCaseChange=0 protected=words.txt',
  'EnglishPossessive|EnglishMinimalStem|PorterStem|FrenchLightStem|GermanLightStem|GermanNormalization|SpanishLightStem|ItalianLightStem',
  'SnowballPorter|SnowballPorter language=French|SnowballPorter language=Dutch protected=words.txt|ArabicNormalization|snowballPorter language=Spanish',
].join('|');
const SIMILARITIES = [
  ['Boolean', ''],
  ['LMDirichlet', '<float name="mu">5</float>'],
  ['LMJelinekMercer', '<float name="lambda">0.4</float>'],
  [
    'DFR',
    '<str name="basicModel">I(F)</str><str name="afterEffect">B</str><str name="normalization">H2</str><float name="c">3</float>',
  ],
];

export default async function (run) {
  const [spaces, lower] = [element('tokenizer', 'Whitespace'), element('filter', 'LowerCase')];
  const chains = [
    ...TOKENIZERS.split('|').map((spec) => element('tokenizer', spec)),
    ...CHAR_FILTERS.split('|').map((spec) => element('charFilter', spec) + spaces),
    ...FILTERS.split('|').map((spec) => spaces + (/Stem|Porter/i.test(spec) ? lower : '') + element('filter', spec)),
    spaces + element('filter', 'SynonymGraph synonyms=synonyms.txt ignoreCase=true') + lower,
    element('tokenizer', 'Standard') + element('filter', 'CJKBigram outputUnigrams=true'),
    spaces +
      lower +
      ['KeywordRepeat', 'PorterStem', 'RemoveDuplicatesTokenFilterFactory']
        .map((spec) => element('filter', spec))
        .join(''),
  ];
  const types = [
    ...chains.map((chain) => `<analyzer>${chain}</analyzer>`),
    '<analyzer class="org.apache.lucene.analysis.en.EnglishAnalyzer"/>',
    ...SIMILARITIES.map(
      ([name, body]) =>
        `<analyzer>${spaces}</analyzer><similarity class="solr.${name}SimilarityFactory">${body}</similarity>`,
    ),
  ];
  const schema = `<schema name="parts" version="1.7"><uniqueKey>id</uniqueKey>
    <fieldType name="string" class="solr.StrField"/><field name="id" type="string"/><field name="_text_" type="t0"/>
    <fieldType name="long" class="solr.LongPointField"/><field name="_version_" type="long" stored="false"/>
    ${types.map((body, i) => `<fieldType name="t${i}" class="solr.TextField">${body}</fieldType><field name="f${i}" type="t${i}"/>`).join('\n')}
    </schema>`;
  const scored = SIMILARITIES.map((_, i) => `f${types.length - 1 - i}`);
  const docs = [...TEXTS, 'the fox', 'a fox and a fox'].map((text, id) => ({
    id: String(id),
    ...Object.fromEntries(scored.map((field) => [field, text])),
  }));
  await withCores(run, { schema, files: FILES, docs }, async ({ core, url, compare }) => {
    for (const field of scored) await compare({ q: `${field}:(the fox)`, fl: 'id,score' });
    for (const [i, type] of types.entries()) {
      for (const text of TEXTS) {
        const params = new URLSearchParams({ 'analysis.fieldname': `f${i}`, 'analysis.fieldvalue': text });
        const { analysis } = await (await fetch(`${url}/analysis/field?${params}`)).json();
        const theirs = analysis.field_names[`f${i}`].index.at(-1).map((token) => `${token.position - 1} ${token.text}`);
        const ours = core.index
          .analyze({ field: `f${i}`, text })
          .tokens.map((token) => `${token.position} ${token.token}`);
        run.report.check({ type, text }, difference(ours.sort(), theirs.sort()));
      }
    }
  });
}
