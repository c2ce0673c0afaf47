// The phonetic filter against Solr's, on English and German words and on names made of the spellings with rules.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createIndex } from '../../../dist/index.js';
import { seeded } from '../../support/random.mjs';
import { SHARED } from '../../support/shared-data.mjs';
import { difference } from '../report.mjs';

const PIECES = (
  'a e i o u y a e i o b c d f g h j k l m n p q r s t v w x z ch sch cc cz gh gn gg ll mb ph sh sc th tt wh wr zz ' +
  'ia io er ier ey ae ach acher aesar arac orch arch it id es wicz witz ucce anger ogy aggi jose alle illo as umb me ' +
  'isl sugar heim oo uy tion om ewski eau au ough mc van_ von_ san_ _c _ ç ñ ä ü ß é 1 - K S'
).split(' ');

export default async function ({ url, report, seed, scale }) {
  const random = seeded(seed);
  const name = `ranksmith-phonetic-${process.pid}`;
  const conf = fileURLToPath(new URL('../phonetic-conf', import.meta.url));
  const types = Array.from(
    readFileSync(`${conf}/schema.xml`, 'utf8').matchAll(/"(\w+)" class="solr.Text/g),
    (m) => m[1],
  );
  const real = ['english', 'german'].flatMap((language) =>
    readFileSync(`/usr/share/snowball/data/${language}/voc.txt`, 'utf8').trim().split('\n'),
  );
  const madeUp = () => random.many(1, 4, () => random.pick(PIECES).replace('_', ' ')).join('');
  const index = createIndex();
  execFileSync('bash', [`${SHARED}/oracles/solr`, 'core', name, conf]);
  try {
    for (const type of types) {
      const [, encoder, length, kept] = /^(.*?)(?:_(\d+))?(_kept)?$/.exec(type);
      const filter = [{ type: 'phonetic', encoder, replace: !kept, max_code_len: length }];
      for (let round = 0; round < (kept ? 1 : 4) * scale; round++) {
        const text = random.many(1000, 1000, (i) => (i % 4 ? madeUp() : random.pick(real))).join(',');
        const body = new URLSearchParams({ 'analysis.fieldtype': type, 'analysis.fieldvalue': text });
        const { analysis } = await (
          await fetch(`${url('solr')}/${name}/analysis/field`, { method: 'POST', body })
        ).json();
        const ours = new Map();
        const theirs = new Map();
        const file = (byStart, start, ...token) => byStart.set(start, [...(byStart.get(start) ?? []), token]);
        for (const token of analysis.field_types[type].index.at(-1)) {
          file(theirs, token.start, token.text, token.end, token.position - 1);
        }
        for (const token of index.analyze({ tokenizer: { type: 'pattern', pattern: ',' }, filter, text }).tokens) {
          file(ours, token.start_offset, token.token, token.end_offset, token.position);
        }
        for (const [start, tokens] of ours) {
          report.check({ type, text: text.slice(start, tokens[0][1]) }, difference(tokens, theirs.get(start)));
        }
      }
    }
  } finally {
    await fetch(`${url('solr')}/admin/cores?action=UNLOAD&core=${name}&deleteInstanceDir=true`);
  }
}
