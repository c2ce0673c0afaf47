export const FILMS = [
  { id: 1, title: 'Amélie', rating: 7.9, note: 'Paris, France' },
  { id: 2, title: '1917', rating: 8.25, note: 'He said "go" – twice' },
];

/** Each holds FILMS. */
export const FILES = {
  csv: 'id,title,rating,note\n1,Amélie,7.9,"Paris, France"\n2,1917,8.25,"He said ""go"" – twice"\n',
  tsv: 'id\ttitle\trating\tnote\n1\tAmélie\t7.9\tParis, France\n2\t1917\t8.25\tHe said "go" – twice\n',
  json: `${JSON.stringify(FILMS, null, 2)}\n`,
  jsonl: FILMS.map((film) => `${JSON.stringify(film)}\n`).join(''),
  bulk: FILMS.map(({ id, ...film }) => `{"index":{"_id":${id}}}\n${JSON.stringify(film)}\n`).join(''),
  xml: `<add>
  <!-- Two films -->
  <doc>
    <field name="id">1</field><field name="title">Am&#233;lie</field>
    <field name="rating">7.9</field><field name="note">Paris, France</field>
  </doc>
  <doc>
    <field name="id">2</field><field name='title'>1917</field>
    <field name="rating">8.25</field><field name="note">He said &quot;go<![CDATA[" – twice]]></field>
  </doc>
</add>
`,
};
