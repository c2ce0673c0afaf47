// A small invented shop: the files of a core, and documents for it.
import { readFileSync } from 'node:fs';
import { seeded } from '../support/random.mjs';

export const SCHEMA = readFileSync(new URL('schema.xml', import.meta.url), 'utf8');

export const FILES = {
  'stopwords.txt': '# Dropped from queries only.\nthe\nof\nwith\na\n',
  'synonyms.txt': 'kettle, boiler\nmug => mug, cup\nGB,gigabyte\n',
  'phrases.txt': 'tea pot, teapot\nnew york, nyc\nhard drive, disk\n',
  'protwords.txt': 'boiling\n',
  'mapping.txt': '"&" => " and "\n"é" => "e"\n',
  'elevate.xml': `<elevate>
    <query text="kettle"><doc id="7"/><doc id="3"/><doc id="12" exclude="true"/></query>
    <query text="ipod"><doc id="MA147LL/A"/><doc id="SOLR1000"/><doc id="IW-02" exclude="true"/></query>
    <query text="love"><doc id="278"/><doc id="238"/><doc id="19404" exclude="true"/></query>
  </elevate>`,
};

const WORDS = (
  'kettle steel tea pot the mug red copper of boiling water cup glass with teapot boiler green large Wi-Fi ' +
  'AquaPure café 2GB lid handle spout filter pouring leaves'
).split(' ');

export function shopDocuments(count = 40) {
  const r = seeded(5);
  const text = (low, high) => r.many(low, high, () => r.skewed(WORDS)).join(' ');
  const sentence = () => text(3, 12).replace(/^./, (letter) => letter.toUpperCase());
  return Array.from({ length: count }, (_, i) => ({
    id: String(i),
    name: text(1, 5),
    ...r.some(
      {
        manu: r.pick(['Copper Works', 'Glass House', 'Tea Makers Ltd.']),
        cat: [...new Set(r.many(1, 3, () => r.pick(['kitchen', 'tea', 'gift', 'home office'])))],
        features: r.many(1, 3, () => `${r.many(1, 3, sentence).join('. ')}.`),
        includes: text(1, 4),
        author: r.pick(['Blue Kiln', 'blue kiln studio', 'Red Forge']),
        price: r.int(100, 9999) / 100,
        weight: r.int(1, 40) / 8,
        popularity: r.int(0, 10),
        inStock: r.chance(0.7),
        store: `${r.int(3500, 4600) / 100},${r.int(-12000, -7000) / 100}`,
        genre_s: r.pick(['classic', 'modern', 'rustic']),
        sizes_is: r.many(1, 3, () => r.int(1, 6)),
        made_dt: new Date(Date.UTC(2004, 0, r.int(1, 1500), r.int(0, 23))).toISOString().replace('.000', ''),
      },
      0.85,
    ),
  }));
}
