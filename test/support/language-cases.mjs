// Each language's parts, and text of our own that they react to. `forms` are spellings that a search box must join.

export const LANGUAGES = {
  arabic: {
    stemmers: ['arabic'],
    filters: ['arabic_normalization', 'arabic_stem'],
    text: 'ذهبتُ إلى المكتبةِ وقرأت كتابـــان عن الحاسوب والبرمجيات في ٢٠٢٤ مع المعلمين وأصدقائها للمدرسة',
    forms: ['المكتبة', 'مَكْتَبَة', 'مكتبات', 'مكتبه'],
  },
  cjk: {
    text: '東京の地図アプリでｶﾞｲﾄﾞを探す。The ＷＷＷ 猫 我们在北京学习中文 서울에서 만나요 𠮷野家 t-shirt',
    forms: ['ガイド', 'ｶﾞｲﾄﾞ'],
  },
  danish: {
    stemmers: ['danish'],
    text: 'Børnene på øen købte de dejligste æbler, og hestenes ejere talte bekymringsløst om mulighederne i bussen.',
    forms: ['æblerne', 'æbler', 'aeblet'],
  },
  dutch: {
    stemmers: ['dutch'],
    filters: ['dutch_stem'],
    text: 'Het kind zette zijn fiets naast de bromfiets, at één ei en bekeek de mooie ideeën en mogelijkheden op maandagen.',
    forms: ['ruïne', 'ruine', 'Ruïnen'],
  },
  english: {
    stemmers: ['english', 'porter', 'porter2', 'minimal_english', 'possessive_english'],
    filters: ['porter_stem'],
    text: "The bakers' skies and Mary's ponies were generously hopping, dying or agreed on national news of the cafés.",
    forms: ['cafés', 'cafe', "Café's"],
  },
  finnish: {
    stemmers: ['finnish'],
    text: 'Hän käveli ystäviensä kanssa järvelle, ja kauniimpiin taloihinkin tuli valoa pitkän päivän jälkeen huoneeseen.',
    forms: ['järvelle', 'järvessä', 'jarvesta'],
  },
  french: {
    stemmers: ['french', 'light_french'],
    filters: ['french_stem'],
    text: "L'élève et les chevaux qu’il aimait goûtaient évidemment la crème des boulangères jusqu'à Noël, naïvement.",
    forms: ['crème', 'cremes', 'Crèmes'],
  },
  german: {
    stemmers: ['german', 'light_german'],
    filters: ['german_normalization'],
    text: 'Die Häuser der Muellers stehen an größeren Straßen, und über die Quelle bauen Freundlichkeiten Ergebnisse.',
    forms: ['Häuser', 'Haeusern', 'haus'],
  },
  hindi: {
    stemmers: ['hindi'],
    filters: ['indic_normalization', 'hindi_normalization'],
    text: 'लड़कियाँ और लड़के हिन्दी की किताबें पढ़ेंगे, फिर १२ बजे अ\u093eम खाएंगे और बाज़ार जाएगा',
    forms: ['किताबें', 'किताबों', 'किताब'],
  },
  hungarian: {
    stemmers: ['hungarian'],
    text: 'A gyerekek a házból a könyvtárba mentek, és barátaikkal együtt asszonnyá váló hősökről olvastak könyveinkben.',
    forms: ['házból', 'házak', 'házért'],
  },
  italian: {
    stemmers: ['italian', 'light_italian'],
    text: "Nell'antica città le ragazze, guardandola attentamente, parlavano dell’università e delle sue possibilità ricche.",
    forms: ['università', "l'universita", 'Università'],
  },
  norwegian: {
    stemmers: ['norwegian'],
    text: 'Båtene på fjorden fraktet fiskernes varer, og hun studerte mulighetene for kjærlighetens hemmelige verks kraft.',
    forms: ['båtene', 'båt', 'baten'],
  },
  portuguese: {
    stemmers: ['portuguese', 'light_portuguese'],
    text: 'As crianças cantavam canções felizmente, e os papéis dos homens brasileiros ficarão nas organizações portuguesas.',
    forms: ['canções', 'canção', 'Canções'],
  },
  romanian: {
    stemmers: ['romanian'],
    text: 'Copiii şi profesorii citeau cărţile naţiunilor, iar posibilităţile orașului frumoasă lucrează absolutismul.',
    forms: ['lucrează', 'lucrând', 'lucrați'],
  },
  russian: {
    stemmers: ['russian'],
    filters: ['russian_stem'],
    text: 'Зелёные ёлки стояли у красивейшего озера, и дети, улыбнувшись, читали длинные книги о возможностях музея.',
    forms: ['ёлки', 'елка', 'Ёлкой'],
  },
  spanish: {
    stemmers: ['spanish', 'light_spanish'],
    text: 'Los niños cantaban rápidamente las canciones, diciéndoselo a los jueces franceses que construyeron ciudades.',
    forms: ['canción', 'canciones', 'cancion'],
  },
  swedish: {
    stemmers: ['swedish'],
    text: 'Flickorna på ön läste böckerna, och lärarens möjligheter växte kärleksfullt när hästarna sprang tanklöst hem.',
    forms: ['hästarna', 'häst', 'hastar'],
  },
  turkish: {
    stemmers: ['turkish'],
    text: "İstanbul'daki IŞIKLAR ve çocukların kitapları evlerindekiler için güzelmişsiniz, gözlüğü masadaymış adı.",
    forms: ['kitapları', 'kitap', 'KİTAPLARIMIZ'],
  },
};

/** The languages whose stemmer of that name is not Snowball's. */
const NO_SNOWBALL = ['arabic', 'cjk', 'hindi'];

/** The token filters of a language. */
export function filtersOf(name) {
  const { stemmers = [], filters = [] } = LANGUAGES[name];
  return [
    ...stemmers.map((language) => ({ type: 'stemmer', language })),
    ...filters.map((type) => ({ type })),
    ...(NO_SNOWBALL.includes(name) ? [] : [{ type: 'snowball', language: name[0].toUpperCase() + name.slice(1) }]),
    ...(name === 'cjk' ? [] : [{ type: 'stop', stopwords: `_${name}_` }]),
  ];
}

/** Settings with an analyzer `NAME_custom` per language, whose options name words of that language's text. */
export const LANGUAGE_SETTINGS = {
  analysis: {
    analyzer: Object.fromEntries(
      Object.entries(LANGUAGES).map(([type, { text }]) => {
        const words = text.toLowerCase().match(/[\p{L}\p{M}]+/gu);
        const every = (rest) => words.filter((_, i) => i % 4 === rest);
        return [`${type}_custom`, { type, stopwords: every(0), stem_exclusion: type === 'cjk' ? undefined : every(1) }];
      }),
    ),
  },
};

/** Every way to use a language, as `_analyze` requests without their text. */
export function casesOf(name) {
  const marker = { type: 'keyword_marker', keywords_pattern: '.{4,6}' };
  return [
    { analyzer: name },
    { analyzer: `${name}_custom` },
    ...filtersOf(name).map((filter) => ({ tokenizer: 'standard', filter: ['lowercase', filter] })),
    ...filtersOf(name).map((filter) => ({ tokenizer: 'whitespace', filter: [marker, filter] })),
  ];
}
