import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** A language's words in Debian's snowball-data. Past `most` words, an even sample of them. */
export function readVocabulary(language, most = Infinity) {
  const file = `/usr/share/snowball/data/${language}/voc.txt`;
  const bytes = existsSync(file) ? readFileSync(file) : gunzipSync(readFileSync(`${file}.gz`));
  const starts = [];
  for (let at = 0; at < bytes.length; at = bytes.indexOf(10, at) + 1 || bytes.length) starts.push(at);
  const stride = Math.max(1, Math.ceil(starts.length / most));
  const words = [];
  for (let i = 0; i < starts.length; i += stride) words.push(bytes.toString('utf8', starts[i], starts[i + 1]).trim());
  return words.filter(Boolean);
}
