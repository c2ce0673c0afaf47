// Features of every class, a model of every class, and seeded requests that use them.
const feature = (name, type, params, store = 'shop') => ({
  store,
  name,
  class: `org.apache.solr.ltr.feature.${type}Feature`,
  params,
});
const norm = (type, params) => ({ class: `org.apache.solr.ltr.norm.${type}Normalizer`, params });
const model = (name, type, features, params) => ({
  store: 'shop',
  name,
  class: `org.apache.solr.ltr.model.${type}Model`,
  features,
  params,
});

export const FEATURES = [
  feature('first', 'OriginalScore', {}),
  feature('price', 'FieldValue', { field: 'price' }),
  feature('stocked', 'FieldValue', { field: 'inStock' }),
  feature('liked', 'FieldValue', { field: 'popularity', defaultValue: '2.5' }),
  feature('size', 'FieldValue', { field: 'sizes_is' }),
  feature('made', 'FieldValue', { field: 'made_dt' }),
  feature('length', 'FieldLength', { field: 'features' }),
  feature('title', 'Solr', { q: '{!dismax qf="name^2 features" tie=0.3}${text}' }),
  feature('phrase', 'Solr', { q: '{!field f=name}${text:kettle}' }),
  feature('plain', 'Solr', { q: '${text}', df: 'name_tfidf', fq: ['inStock:true'] }),
  feature('cheap', 'Solr', { fq: ['price:[* TO 30]', '{!terms f=popularity}1,3,5,7,9,10'] }),
  feature('fresh', 'Solr', { q: '{!func}recip(ms(NOW,made_dt),3.16e-11,1,1)' }),
  feature('mobile', 'Value', { value: '${mobile}' }),
  feature('level', 'Value', { value: '${level:3}', required: true }),
  feature('one', 'Value', { value: 1 }),
  feature('other', 'Solr', { q: 'name:${text}' }, '_DEFAULT_'),
];

const split = (name, threshold, left, right) => ({ feature: name, threshold, left, right });
const leaf = (value) => ({ value });
const listed = (names) => names.split(' ').map((name) => ({ name }));

export const MODELS = [
  model(
    'blend',
    'Linear',
    [
      ...listed('first stocked title phrase plain cheap fresh mobile length'),
      { name: 'price', norm: norm('MinMax', { min: '0', max: '100' }) },
      { name: 'liked', norm: norm('Standard', { avg: '5', std: '2.5' }) },
    ],
    {
      weights: {
        first: 1.5,
        stocked: 0.7,
        title: 1.1,
        phrase: 2,
        plain: 0.4,
        cheap: 0.3,
        fresh: 3,
        mobile: -4,
        length: -0.02,
        price: -0.6,
        liked: 0.25,
      },
    },
  ),
  model('trees', 'MultipleAdditiveTrees', listed('title price liked level'), {
    trees: [
      {
        weight: '1',
        root: split(
          'title',
          '0.8',
          split('price', '20', leaf('1.5'), leaf('-2')),
          split('liked', '5', leaf('3'), leaf('4.5')),
        ),
      },
      { weight: '0.5', root: split('level', '3', split('liked', '2.5', leaf('0.25'), leaf('1')), leaf('-1')) },
    ],
  }),
  model('network', 'NeuralNetwork', listed('first title liked'), {
    layers: [
      {
        matrix: [
          [0.5, 1.1, -0.1],
          [-0.9, 0.3, 0.2],
        ],
        bias: [0.1, 0.4],
        activation: 'relu',
      },
      {
        matrix: [
          [0.7, -0.2],
          [0.3, 0.6],
        ],
        bias: [0.3, -0.5],
        activation: 'sigmoid',
      },
      { matrix: [[2.1, -1.5]], bias: [0.2], activation: 'identity' },
    ],
  }),
];

export function ltrRequest(r, docs) {
  const words = () =>
    r
      .pick(docs)
      .name?.match(/[a-z]+/gi)
      ?.slice(0, r.int(1, 3))
      .join(' ')
      .toLowerCase() ?? 'kettle';
  const text = words();
  // Solr caches feature vectors whatever their format, so no two requests have the same inputs.
  const efi = () =>
    `efi.unused=${r.int(0, 1e9)} efi.text='${text}'${r.pick(['', '', ' efi.mobile=1', ' efi.level=7'])}`;
  const logged = r.pick([
    '',
    ',[features]',
    ',f:[features format=sparse]',
    `,[features store=shop ${efi()}]`,
    `,[features store=_DEFAULT_ ${efi()}]`,
  ]);
  const reranks = logged.includes('store') ? r.chance(0.5) : true;
  return {
    q: r.pick([text, `${text} ${words()}`, '*:*']),
    ...(reranks && { rq: `{!ltr model=${r.pick(MODELS).name} reRankDocs=${r.pick([3, 15, 100])} ${efi()}}` }),
    fl: `id,score${logged}`,
    NOW: Date.UTC(2021, 5, 15),
    ...r.some({ start: r.int(1, 5), fq: 'popularity:[1 TO *]' }, 0.2),
  };
}
