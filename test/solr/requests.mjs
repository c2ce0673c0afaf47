// Seeded random requests for a core with schema.xml. Words and values are drawn from the documents given.
const NOW = Date.UTC(2021, 5, 15, 13, 30);

export function requestMakers(r, docs) {
  const valueOf = (field, fallback) => r.pick([r.pick(docs)[field] ?? r.pick(docs)[field] ?? fallback].flat());
  const run = (low, high) => {
    const all = String(valueOf(r.pick(['name', 'name', 'features']), 'the')).split(/\s+/);
    const from = r.int(0, all.length - 1);
    return all.slice(from, from + r.int(low, high)).join(' ');
  };
  const plain = (low, high) =>
    run(low, high)
      .replace(/[^\p{L}\d -]|\B-/gu, '')
      .trim() || 'kettle';
  const word = () => (r.chance(0.1) ? r.pick(['the', 'GB', 'nyc', 'disk', 'teapot', 'mug', 'TV']) : plain(1, 1));
  const words = () => r.many(1, 2, () => (r.chance(0.5) ? word() : plain(1, 3))).join(' ');
  const textField = () =>
    r.pick(['name', 'features', 'name_split', 'manu', '_text_', 'name_tfidf', 'name_start', 'author', 'nothing_t']);
  const numberField = () => r.pick(['price', 'weight', 'popularity']);
  const number = (field) => valueOf(field, 3);
  const date = () =>
    r.pick([valueOf('made_dt', 'NOW'), 'NOW-15YEARS/MONTH', '2006-01-01T00:00:00Z+6MONTHS-1DAY', 'NOW/DAY']);
  const point = () => valueOf('store', '40,-90').replace(/^\d+/, (degrees) => degrees - 1);
  const boost = () => r.pick(['', '', '', '^2', '^0.5']);
  const range = (value) =>
    `${r.pick('[[{')}${r.chance(0.25) ? '*' : value()} TO ${r.chance(0.4) ? '*' : value()}${r.pick(']]}')}`;
  const stem = () => word().slice(0, r.int(2, 5)).replace(/-/g, '');

  const leaf = () =>
    r.pick([
      word,
      words,
      () => `${textField()}:${word()}${boost()}`,
      () => `${textField()}:(${words()})${boost()}`,
      () => `${r.pick(['', `${textField()}:`])}"${plain(2, 4)}"${r.pick(['', '', '~1', '~3'])}${boost()}`,
      () => `${r.pick(['', `${textField()}:`])}${stem()}${r.pick(['*', '?*', '*e', '~', '~1', '~0.6'])}`,
      () => `name:/${stem().toLowerCase()}.*[a-m]/`,
      () => `cat:"${valueOf('cat', 'tea')}"${r.pick(['', '^=2.5'])}`,
      () => `cat:(${valueOf('cat', 'tea')} ${valueOf('cat', 'gift')})`,
      () => `inStock:${r.pick(['true', 'false'])}`,
      () => `popularity:${r.chance(0.5) ? number('popularity') : `(${number('popularity')} ${number('popularity')})`}`,
      () => ((field) => `${field}:${range(() => number(field))}${boost()}`)(numberField()),
      () => `made_dt:${range(date)}`,
      () => `${r.pick(['name', 'cat', 'genre_s'])}:${range(() => stem() || 'a')}`,
      () => `${r.pick(['manu', 'price', 'cat', 'features', 'shelf', '*'])}:*`,
    ])();
  const lucene = (depth = 1) =>
    r
      .many(1, 3, (i) => {
        const clause =
          depth && r.chance(0.2) ? `${r.pick(['', '', 'filter'])}(${lucene(depth - 1)})${boost()}` : leaf();
        return (i ? r.pick(['', '', '', 'AND ', 'OR ']) : '') + r.pick(['', '', '', '', '', '+', '-', 'NOT ']) + clause;
      })
      .join(' ');
  const junk = () =>
    r
      .many(1, 7, () =>
        r.chance(0.5) ? word() : r.pick([...'+-!():^[]"{}~*?/ ', ' AND ', ' or ', ' name:', ' no:', '&&', '\\:']),
      )
      .join(r.pick(['', ' ']));
  const typed = () =>
    r.pick([words, words, words, () => `${words()} "${plain(2, 3)}" ${r.pick('+-')}${word()}`, () => run(2, 7)])();

  const formula = (depth = 2) => {
    const f = () => formula(depth - 1);
    if (!depth || r.chance(0.15)) {
      return r.pick([
        numberField,
        numberField,
        () =>
          r.pick([
            '1',
            '2.5',
            '0',
            '-3',
            'pi()',
            'inStock',
            'field(sizes_is,max)',
            'field(sizes_is,min)',
            'numdocs()',
            'maxdoc()',
          ]),
        () => `${r.pick(['termfreq', 'docfreq', 'ttf'])}(${r.pick(['name', 'features'])},'${word()}')`,
        () =>
          r.pick([
            `tf(name_tfidf,'${word()}')`,
            `idf(name_tfidf,'${word()}')`,
            'if(query({!v=name:*}),norm(name_tfidf),0)',
            'sttf(name)',
          ]),
        () => `query({!v='name:(${words()})'}${r.pick(['', ',0.5'])})`,
        () => `recip(ms(${r.pick(['NOW', 'NOW/YEAR+1DAY'])},made_dt),3.16e-11,1,1)`,
        () => `${r.pick(['ord', 'rord'])}(${r.pick(['genre_s', 'manu_exact'])})`,
        () => `strdist(${r.pick(['genre_s', 'manu_exact'])},"${word()}",${r.pick(['edit', 'jw', 'ngram', 'ngram,3'])})`,
        () => `exists(${r.pick(['price', 'genre_s', 'inStock'])})`,
        () => `eq(genre_s,"${valueOf('genre_s', 'modern')}")`,
      ])();
    }
    return r.pick([
      () => `${r.pick(['sum', 'product', 'max', 'min', 'add', 'mul', 'def'])}(${r.many(2, 3, f)})`,
      () => `${r.pick(['sub', 'div', 'hypot', 'atan2'])}(${f()},${f()})`,
      () => `${r.pick(['abs', 'sqrt', 'cbrt', 'log', 'ln', 'atan', 'tanh', 'rad', 'deg', 'exists', 'not'])}(${f()})`,
      () => `${r.pick(['floor', 'ceil', 'rint', 'sin', 'cos'])}(${numberField()})`,
      () => r.pick([`pow(${f()},2)`, `mod(${numberField()},3)`, `exp(div(popularity,100))`]),
      () => r.pick([`linear(${f()},2,0.5)`, `recip(${f()},0.5,10,2)`, `scale(${f()},1,5)`]),
      () => `map(${f()},0,5,${f()}${r.chance(0.5) ? `,${f()}` : ''})`,
      () => `if(${f()},${f()},${f()})`,
      () => `${r.pick(['gt', 'gte', 'lt', 'lte', 'eq', 'and', 'or', 'xor'])}(${f()},${f()})`,
      () => `${r.pick(['dist(2,', 'dist(1,', 'dist(4,', 'sqedist('])}${r.many(4, 4, () => formula(0))})`,
    ])();
  };
  const mild = () =>
    r.pick([
      'log(sum(popularity,2))',
      'recip(ms(NOW,made_dt),3.16e-11,1,1)',
      'if(inStock,1.5,1)',
      'sqrt(price)',
      'def(weight,1)',
    ]);
  const fields = (low, high) => [...new Set(r.many(low, high, textField))].map((field) => field + boost()).join(' ');
  const filter = () =>
    r.pick([
      () => lucene(0),
      () => `-${leaf()}`,
      () => `{!term f=cat}${valueOf('cat', 'tea')}`,
      () =>
        `{!terms f=${r.pick(['popularity}1,5,7', `cat}${valueOf('cat', 'tea')},${valueOf('cat', 'gift')}`, `name separator=" "}${words().toLowerCase()}`])}`,
      () => `{!field f=${textField()}}${plain(1, 3)}`,
      () => `{!prefix f=${r.pick(['name', 'cat'])}}${stem()}`,
      () => `{!raw f=name}${word().toLowerCase()}`,
      () => `{!frange l=${r.int(0, 5)} ${r.pick(['', 'incl=false', 'u=7', 'u=50 incu=false'])}}${formula(r.int(0, 1))}`,
      () => `{!${r.pick(['geofilt', 'bbox'])} sfield=store pt=${point()} d=${r.pick([150, 700, 2500])}}`,
    ])();
  const sort = () =>
    r
      .many(
        1,
        2,
        () =>
          `${r.pick(['price', 'weight', 'popularity', 'genre_s', 'genre_first', 'name_sort', 'author', 'inStock', 'made_dt', 'score', 'sizes_is', 'cat', 'sum(popularity,1)', '_docid_'])} ${r.pick(['asc', 'desc'])}`,
      )
      .join(', ');
  const simple = () => r.pick(['*:*', word(), `${word()} ${word()} ${word()}`]);
  const mm = () => r.pick(['1', '2', '-1', '75%', '-25%', '100%', '2<-1 4<60%', '1<50%', '9']);
  const facetField = () =>
    r.pick(['cat', 'genre_s', 'popularity', 'inStock', 'name', 'manu_exact', 'sizes_is', 'author', 'price']);
  const groupField = () => r.pick(['genre_s', 'manu_exact', 'popularity']);
  const tagged = () => ({
    q: simple(),
    fq: r.many(0, 2, (i) => `{!tag=t${i}}${r.pick(['inStock:true', 'popularity:[3 TO *]', 'price:[* TO 60]'])}`),
    rows: 0,
  });
  const ex = () => r.pick(['', '', '{!ex=t0}', '{!ex=t0,t1 key=other}']);
  const rangeOf = () =>
    r.pick([
      { field: 'price', start: 0, end: r.pick([50, 95]), gap: r.pick([12.5, 20]) },
      { field: 'popularity', start: 1, end: 9, gap: r.int(2, 3) },
      { field: 'made_dt', start: '2004-06-01T00:00:00Z', end: 'NOW/YEAR-14YEARS', gap: r.pick(['+1YEAR', '+7MONTHS']) },
    ]);
  const rangeOptions = () =>
    r.some({
      hardend: true,
      include: r.pick(['upper', 'edge', 'all', ['lower', 'outer']]),
      other: r.pick(['all', 'before', ['after', 'between']]),
    });
  const statistic = () =>
    r.pick([
      `${r.pick(['sum', 'avg', 'min', 'max', 'sumsq', 'variance', 'stddev', 'countvals', 'missing'])}(${r.pick([numberField(), 'sizes_is', 'mul(popularity,2)'])})`,
      `${r.pick(['unique', 'min', 'max', 'missing', 'countvals'])}(${r.pick(['genre_s', 'cat'])})`,
      'max(made_dt)',
    ]);
  const jsonFacet = (depth) => {
    const facet = { x: statistic(), ...(depth && r.chance(0.5) && { inner: jsonFacet(depth - 1) }) };
    const common = { facet, ...r.some({ domain: r.pick([{ excludeTags: 't0' }, { filter: 'popularity:[* TO 7]' }]) }) };
    const order = r.pick([
      'count asc',
      'index',
      'index desc',
      { count: 'desc' },
      ...(/^(max|min|unique)\(/.test(facet.x) ? ['x desc', 'x asc'] : []),
    ]);
    return r.pick([
      {
        type: 'terms',
        field: r.pick(['cat', 'genre_s', 'popularity', 'inStock']),
        ...r.some({ limit: r.int(1, 4), offset: 1, sort: order, missing: true }),
        ...r.pick([{}, { mincount: 2 }, { allBuckets: true, numBuckets: true }]),
        ...common,
      },
      { type: 'query', q: r.pick(['inStock:true', word()]), ...common },
      { type: 'range', ...rangeOf(), ...rangeOptions(), ...common },
      {
        type: 'range',
        field: 'price',
        ranges: [{ to: 20 }, { from: 20, to: 50, inclusive_to: true }, { range: '(50,*]' }],
        ...common,
      },
    ]);
  };
  const prefixed = (prefix, object) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [prefix + key, value]));
  const misspelt = () => {
    const text = word()
      .toLowerCase()
      .replace(/[^a-z]/g, '');
    const at = r.int(1, text.length);
    return r.chance(0.3) ? text : text.slice(0, at) + r.pick('aert') + text.slice(at + r.int(0, 1));
  };
  const dismax = () => ({
    qf: fields(1, 3) + r.pick(['', '', '', ' cat', ' popularity']),
    ...r.some({ tie: r.pick([0.1, 1]), mm: mm(), pf: fields(1, 2), ps: r.int(1, 3), qs: 2, 'q.op': 'AND' }),
    ...r.some({ bq: r.many(1, 2, () => lucene(0)), bf: mild() + boost(), 'mm.autoRelax': true }, 0.2),
  });

  const makers = {
    lucene: () => ({ q: lucene(), ...r.some({ 'q.op': 'AND', sow: true, df: textField() }) }),
    dismax: () => ({ defType: 'dismax', q: r.chance(0.1) ? '' : typed(), 'q.alt': leaf(), ...dismax() }),
    edismax: () => ({
      defType: 'edismax',
      q: r.pick([typed, typed, lucene, () => `${words()} who:${word()}`])(),
      ...dismax(),
      ...r.some({
        pf2: fields(1, 2),
        pf3: `name~2^3 ${fields(1, 1)}`,
        ps2: 1,
        ps3: 2,
        sow: true,
        boost: r.many(1, 2, mild),
      }),
      ...r.some(
        {
          uf: r.pick(['* -name', 'name^3 who', '-*']),
          'f.who.qf': 'manu^2 author',
          stopwords: false,
          lowercaseOperators: true,
        },
        0.2,
      ),
    }),
    junk: () => ({
      defType: 'edismax',
      q: junk(),
      qf: 'name features^2',
      ...r.some({ pf: 'name', mm: mm(), lowercaseOperators: true }),
    }),
    parsers: () => ({
      other: words(),
      q: r.pick([
        filter,
        filter,
        () => `{!boost b=${mild()}}${lucene(0)}`,
        () => `{!bool must=$other should='cat:${word()}' ${r.pick(['filter', 'must_not', 'should'])}=inStock:true}`,
        () => `${word()} _query_:"{!dismax qf=name}${words()}" _val_:"${mild()}"`,
        () => ` +{!edismax qf='name features' v=$other}${boost()} {!func v=popularity}`,
        () =>
          `{!mlt qf=${r.pick(['name', 'features,name', 'name,features^2 boost=true'])} mintf=1 mindf=${r.int(1, 2)} maxqt=900}${r.pick(docs).id}`,
        () => `{!func sfield=store pt=${point()}}recip(geodist(),1,100,100)`,
      ])(),
    }),
    functions: () =>
      r.chance(0.5) ? { q: simple(), fl: `id,score,x:${formula()}` } : { q: `{!func}${formula()}`, sort: 'id asc' },
    paging: () => ({
      q: simple(),
      fq: r.many(0, 2, filter),
      ...r.some({ sort: sort(), start: r.int(0, 9), rows: r.int(0, 15) }, 0.7),
      fl: r.pick([
        '*,score',
        'id,score',
        'id *_s,cost:price s:score',
        'id,n?me,manu_exact,genre_first',
        'id,[docid],k:[value v=7 t=int]',
      ]),
    }),
    rerank: () => ({
      q: `${words()} ${word()}`,
      rq: `{!rerank reRankQuery=$second reRankDocs=${r.int(1, 20)} ${r.pick(['', 'reRankWeight=3.5', 'reRankWeight=-1'])} ${r.pick(['', '', 'reRankOperator=multiply', 'reRankOperator=replace'])}}`,
      second: r.pick([lucene(0), `{!func}${mild()}`]),
      ...r.some({ start: r.int(0, 9), sort: 'popularity desc', elevateIds: r.pick(docs).id }, 0.2),
    }),
    elevation: () => ({
      q: r.pick(['kettle', 'ipod', 'love', word()]),
      fl: 'id,score,[elevated],[excluded]',
      ...r.some({
        sort: sort(),
        forceElevation: true,
        fq: 'inStock:true',
        elevateIds: r.many(1, 3, () => r.pick(docs).id).join(),
      }),
      ...r.some(
        {
          exclusive: true,
          enableElevation: false,
          markExcludes: true,
          useConfiguredElevatedOrder: false,
          elevateOnlyDocsMatchingQuery: true,
          excludeIds: r.pick(docs).id,
        },
        0.12,
      ),
    }),
    collapse: () => ({
      q: simple(),
      fq: `{!collapse field=${groupField()} ${r.pick(['', 'min=price', 'max=popularity', 'max=sum(popularity,price)', 'nullPolicy=collapse', "nullPolicy=collapse sort='price desc,id asc'", 'nullPolicy=expand', 'nullPolicy=expand min=price'])}}`,
      ...r.some({ sort: 'price asc,id asc', facet: true, expand: true }),
      'facet.field': 'cat',
      'expand.rows': 2,
      enableElevation: false,
    }),
    group: () => ({
      q: simple(),
      group: true,
      ...r.pick([
        { 'group.field': groupField() },
        { 'group.field': groupField() },
        { 'group.query': ['inStock:true', word()] },
        { 'group.func': 'mod(popularity,3)' },
      ]),
      ...r.some({
        sort: 'price desc,id asc',
        start: 1,
        rows: 3,
        ...prefixed('group.', { limit: 3, sort: 'popularity asc,id asc', ngroups: true }),
      }),
      ...r.some(prefixed('group.', { offset: 1, main: true, format: 'simple' }), 0.15),
    }),
    facets() {
      const { field, ...bounds } = rangeOf();
      const text = r.chance(0.3);
      return {
        ...tagged(),
        facet: true,
        'facet.field': ex() + (text ? r.pick(['cat', 'name']) : facetField()),
        ...r.some({
          'facet.query': ex() + lucene(0),
          'facet.range': ex() + field,
          'facet.pivot': `${ex()}${r.pick(['cat', 'genre_s'])},${r.pick(['inStock', 'popularity', 'inStock,manu_exact'])}`,
        }),
        ...prefixed('facet.range.', { ...bounds, ...rangeOptions() }),
        ...r.some({
          'f.cat.facet.limit': 2,
          'json.nl': r.pick(['map', 'arrarr']),
          ...prefixed('facet.', { limit: r.int(1, 6), offset: 1, mincount: r.int(1, 3), missing: true, sort: 'index' }),
        }),
        ...(text &&
          r.some({
            'f.cat.facet.prefix': r.pick('tgeD'),
            'f.name.facet.contains': 'er',
            'f.name.facet.matches': '[a-m].*',
            'f.cat.facet.excludeTerms': valueOf('cat', 'tea'),
          })),
      };
    },
    jsonFacets: () => ({ ...tagged(), 'json.facet': JSON.stringify({ all: statistic(), top: jsonFacet(1) }) }),
    stats: () => ({
      ...tagged(),
      stats: true,
      'stats.field': r.pick([
        ex() + numberField(),
        'sizes_is',
        'made_dt',
        'genre_s',
        'cat',
        '{!func}sum(price,1)',
        '{!min=true mean=true countDistinct=true}popularity',
        '{!calcdistinct=true}genre_s',
      ]),
    }),
    highlight: () => ({
      ...r.pick([
        { q: words() },
        { q: `"${plain(2, 3)}" ${word()}` },
        { q: `features:(${words()}) name:${stem()}*` },
        { q: words(), defType: 'edismax', qf: 'name features' },
      ]),
      hl: true,
      // Of two passages that score almost alike Solr may keep the other, so all are asked for.
      'f.features.hl.snippets': 30,
      fl: 'id,score',
      ...r.some({ 'hl.fl': r.pick(['name', 'features,name', 'feat* cat']) }, 0.8),
      ...r.some(
        prefixed('hl.', {
          snippets: 3,
          weightMatches: false,
          fragsize: r.pick([0, 20, 150]),
          requireFieldMatch: true,
          'tag.pre': '[',
          'simple.post': ']',
          q: `name:${word()}`,
        }),
        0.25,
      ),
    }),
    spellcheck: () => ({
      q: r.many(1, 3, misspelt).join(' ').trim() || 'ketle',
      rows: 0,
      spellcheck: true,
      ...r.some(
        prefixed('spellcheck.', {
          count: r.int(2, 5),
          extendedResults: true,
          collate: true,
          collateExtendedResults: true,
        }),
        0.5,
      ),
      ...r.some(
        prefixed('spellcheck.', {
          onlyMorePopular: true,
          alternativeTermCount: 2,
          maxResultsForSuggest: 2,
          maxCollationTries: 5,
          q: `${misspelt()} Kettel`,
        }),
        0.15,
      ),
    }),
    explain: () => ({
      q: r.pick([
        `name:${word()}`,
        `name:${word()} features:${word().replace(/-.*/, '')}^2`,
        `name_tfidf:${word()}`,
        `name:"${plain(2, 2)}"`,
      ]),
      rows: 2,
      fl: 'id,score,[explain]',
    }),
  };
  return Object.fromEntries(
    Object.entries(makers).map(([name, make]) => [name, () => ({ fl: 'id,score', NOW, ...make() })]),
  );
}
