import { describe, expect, test } from 'vitest';
import { SearchError } from '../../src/support/errors.js';
import {
  readJudgments,
  readLetor,
  readRun,
  summarize,
  writeGroups,
  writeJudgments,
  writeLetor,
  writeRun,
} from '../../src/train/index.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import { damaged, SAVED_FORMS } from '../support/saved-files.mjs';

const LETOR = `# qid:1: café*2
# qid:2: tea
2 qid:1 1:0.5 2:1.25 3:7 # d1 The first
1 qid:2 1:-1.5 2:NaN 3:1e3 #docid = d3 inc = 1
0 qid:1 3:2 1:0.25 # d2
`;
const SET = {
  queries: [
    {
      id: '1',
      keywords: 'café',
      weight: 2,
      rows: [
        { grade: 2, features: [0.5, 1.25, 7], docId: 'd1' },
        { grade: 0, features: [0.25, 0, 2], docId: 'd2' },
      ],
    },
    { id: '2', keywords: 'tea', rows: [{ grade: 1, features: [-1.5, NaN, 1000], docId: 'd3' }] },
  ],
};

const RUN = '301 Q0 FT-1 1 12.5 mine\n301 Q0 FT-2 2 -1e-3 mine\n302 Q0 LA-9 1 3 mine\n';
const HITS = [
  { queryId: '301', docId: 'FT-1', score: 12.5 },
  { queryId: '301', docId: 'FT-2', score: -0.001 },
  { queryId: '302', docId: 'LA-9', score: 3 },
];

const GRADES = [
  { docId: 'd1', grade: 3 },
  { docId: 'd2', grade: 0 },
  { docId: 'd3', grade: 1.5 },
];
const WORDS = ['café', 'café', 'war, peace'];
const BY_WORDS = GRADES.map((judged, i) => ({ queryId: WORDS[i], keywords: WORDS[i], ...judged }));
const BY_ID = GRADES.map((judged, i) => ({ queryId: i < 2 ? '1' : '2', ...judged }));
const BY_BOTH = BY_ID.map((judged, i) => ({ ...judged, keywords: WORDS[i] }));

const rreGroup = ($query: string, relevant_documents: object) => ({
  queries: [{ template: 't.json', placeholders: { $query } }],
  relevant_documents,
});
const rre = [rreGroup('café', { d1: { gain: 3 }, d2: { gain: 0 } }), rreGroup('war, peace', { 1.5: ['d3'] })];
const quepid = [
  { query: 'café', ratings: { d1: 3, d2: 0 } },
  { query: 'war, peace', ratings: { d3: '1.5' } },
];
const requests = ['1', '2'].map((id) => ({
  id,
  ratings: BY_ID.filter(({ queryId }) => queryId === id).map(({ docId, grade }) => ({ _id: docId, rating: grade })),
}));

const JUDGMENTS: [name: string, text: string, judgments: object[]][] = [
  ['CSV', 'grade,keywords,docId\n3,café,d1\n0,café,d2\n1.5,"war, peace",d3\n', BY_WORDS],
  ['CSV with no header', '3,café,d1\n0,café,d2\n1.5,"war, peace",d3\n', BY_WORDS],
  [
    'a spreadsheet',
    'Our judgments;;\n;;\nSearch Term;DOC_ID;Grade (0-4)\ncafé;d1;3\n;;\ncafé;d2;0\nwar, peace;d3;1,5\n',
    BY_WORDS,
  ],
  ["Quepid's basic export", 'query,docid,rating\ncafé,d1,3\ncafé,d9,\ncafé,d2,0\n"war, peace",d3,1.5\n', BY_WORDS],
  [
    "Quepid's detailed export",
    'Team Name,Case ID,Query Text,Doc ID,Title,Rating,body\n,7,café,d1,A,3,"x\ny"\n,7,café,d2,B,0,z\n,7,"war, peace",d3,C,1.5,\n',
    BY_WORDS,
  ],
  ["Quepid's JSON", JSON.stringify({ queries: quepid }, null, 1), BY_WORDS],
  ['RRE', JSON.stringify({ topics: [{ query_groups: rre }] }, null, 1), BY_WORDS],
  ['TREC qrels', '1 0 d1 3\n1\tQ0\td2\t0\n2  0  d3  1.5\n', BY_ID],
  ['BEIR qrels', 'query-id\tcorpus-id\tscore\n1\td1\t3\n1\td2\t0\n2\td3\t1.5\n', BY_ID],
  [
    'joined BEIR qrels',
    'query-id\tcorpus-id\tscore\n1\td1\t3\n1\td2\t0\nquery-id\tcorpus-id\tscore\n2\td3\t1.5\n',
    BY_ID,
  ],
  ["pytrec_eval's qrels", '{"1":{"d1":3,"d2":0},"2":{"d3":1.5}}\n', BY_ID],
  ['a _rank_eval body', JSON.stringify({ requests }), BY_ID],
  ['a RankLib list', '# qid:1: café\n# qid:2: war, peace\n3\tqid:1 #\td1\tA\n0 qid:1 # d2\n1.5 qid:2 # d3\n', BY_BOTH],
  ['JSON Lines', BY_BOTH.map((judged) => `${JSON.stringify(judged)}\n`).join(''), BY_BOTH],
];

describe.each<[string, string, unknown, (input: never) => never, (read: never) => unknown]>([
  ['LETOR rows', LETOR, SET, readLetor as never, summarize],
  ['a TREC run', RUN, HITS, readRun as never, writeRun],
  ...JUDGMENTS.map((entry) => [...entry, readJudgments, (read: never) => writeJudgments(read)] as never),
])('%s', (_, text, result, read, use) => {
  test('reads the same however it was saved', () => {
    expect(read(text as never)).toEqual(result);
    for (const [form, save] of Object.entries(SAVED_FORMS)) expect(read(save(text)), form).toEqual(result);
  });

  test('gives something usable or a refusal when damaged', () => {
    const random = seeded(3);
    for (let i = 0; i < 400; i++) {
      const input = damaged(text, random);
      try {
        use(read(input));
      } catch (error) {
        expect(error, String(input)).toBeInstanceOf(SearchError);
        expect((error as SearchError).code, `${error} in ${input}`).toMatch(/invalid_file|invalid_value/);
      }
    }
  });
});

describe('LETOR', () => {
  const features = (text: string, options = {}) => readLetor(text, options).queries[0].rows[0].features;

  test("takes LightGBM's group sizes, and its numbering from 0", () => {
    const text = '1 0:4 2:5\n0 1:6\n2 0:7\n';
    const { queries } = readLetor(text, { groups: '2\r\n1\r\n' });
    expect(queries.map(({ rows }) => rows.map((row) => row.features).join(' '))).toEqual(['4,0,5 0,6,0', '7,0,0']);
    expect(readLetor(text, { groups: [2, 1] })).toEqual({ queries });
  });

  test('takes options for numbering, names and absent features', () => {
    expect(features('1 qid:1 2:5', { firstFeature: 0 })).toEqual([0, 0, 5]);
    expect(features('1 qid:1 2:5', { absent: 'missing', features: ['a', 'b', 'c'] })).toEqual([NaN, 5, NaN]);
  });

  test.each(['Export\n\n2 qid:1 1:0,5 2:3', '2;qid:1;1:0,5;2:3', '"2","qid:1","1:0.5","2:3"', '2 QID: 1 1:.5 2:3#x'])(
    'reads %j',
    (text) => expect(features(text)).toEqual([0.5, 3]),
  );

  test('is written so that it reads back', () => {
    const named = { ...SET, features: ['title', 'body text', 'age'] };
    expect(readLetor(writeLetor(named))).toEqual(named);
    expect(writeLetor(SET, { format: 'lightgbm' })).toBe(
      '2 0:0.5 1:1.25 2:7\n0 0:0.25 1:0 2:2\n1 0:-1.5 1:NaN 2:1000\n',
    );
    expect(writeGroups(SET)).toBe('2\n1\n');
  });

  test.each<[string, object, RegExp]>([
    ['1 qid:1 1:2\n1 qid:1 1:x', {}, /Line 2: The value of feature 1 "x"/],
    ['1 qid:1 1:2\n1 qid:1 1:', {}, /Line 2: The value of feature 1 ""/],
    ['1 qid:1 1:2 1:3', {}, /Line 1: Feature 1 is there twice/],
    ['1 qid:1 1:2 doc7', {}, /Line 1: .*Comments start with #/],
    ['1 qid:1 1:1e99', {}, /Line 1: Feature 1 is 1e99/],
    ['1 qid:1 4000000000:1', {}, /Line 1: Feature 4000000000 is outside/],
    ['1 qid:1 1:2\n\n0 1:2', {}, /Line 3: This row has no qid/],
    ['qid:1 1:2', {}, /grade first/],
    ['1 1:2', {}, /"groups"/],
    ['1 1:2', { groups: '2' }, /hold 2 rows, but the file has 1/],
    ['1 1:2', { groups: '1\nx' }, /Line 2/],
    ['# nothing', {}, /no rows/],
  ])('refuses %j with %j', (text, options, message) => {
    expect(refusal(() => readLetor(text, options)).message).toMatch(message);
  });
});

describe('judgments', () => {
  test.each([
    ['csv', BY_BOTH],
    ['json', BY_BOTH],
    ['ranklib', BY_BOTH],
    ['trec', BY_ID],
    ['beir', BY_ID],
    ['rre', BY_WORDS],
  ] as const)('are written as %s so that they read back', (format, kept) => {
    expect(readJudgments(writeJudgments(BY_BOTH, { format }))).toEqual(kept);
    expect(readJudgments(writeJudgments(BY_BOTH, { format }), { format })).toEqual(kept);
  });

  test('are written as trec_eval reads them, with the mean of repeated grades', () => {
    const judged = [1, 2, 3].map((grade) => ({ queryId: 7, docId: 0, grade }));
    expect(writeJudgments(judged, { format: 'trec' })).toBe('7 0 0 2\n');
    expect(refusal(() => writeJudgments(BY_WORDS, { format: 'trec' })).message).toMatch(/white space/);
    expect(readRun(writeRun(HITS.toReversed()))).toEqual([HITS[2], HITS[0], HITS[1]]);
  });

  test.each([
    '{"_id":"1","text":"café"}\n{"_id":"2","text":"war, peace"}',
    '1\tcafé\n2\twar, peace',
    { 1: 'café', 2: 'war, peace' },
  ])('take their keywords from %j', (queries) => {
    expect(readJudgments('1 0 d1 3\n1 0 d2 0\n2 0 d3 1.5', { queries })).toEqual(BY_BOTH);
  });

  test('take columns by name or number, and ids that became floats', () => {
    const judged = [{ queryId: 'tea', keywords: 'tea', docId: '12', grade: 2 }];
    expect(
      readJudgments('Begriff,Nr,Note\ntea,12.0,2', { columns: { keywords: 'begriff', docId: 2, grade: 'Note' } }),
    ).toEqual(judged);
    expect(readJudgments('12,x,2,tea', { columns: { keywords: 4, docId: 1, grade: 3 } })).toEqual(judged);
  });

  test.each<[string, object, RegExp]>([
    ['grade,keywords,docId\n3,a,1\ngood,a,2', {}, /Line 3: The grade "good"/],
    ['grade,keywords,docId\n3,war, peace,1', {}, /Line 2: There are 4 cells/],
    ['grade,keywords,docId\n3,a,1.23457E+15', {}, /Line 2: .*rounded by a spreadsheet/],
    ['grade,keywords,docId\n3,,1', {}, /Line 2: .*no query/],
    ['grade,keywords,docId\n', {}, /no graded documents/],
    ['keywords,docId\na,1', {}, /Line 1: No header names a grade column/],
    ['1,a,2\n0,a,3', {}, /No header/],
    ['1 0 d1 3\n1 0 d2', {}, /Line 2: Expected four fields/],
    ['1 0 d1 3', { queries: { 2: 'x' } }, /text for the query "1"/],
    ['3 qid:1 1:0.5', {}, /Line 1: Expected a query and a document id/],
    ['[{"query":"a","docId":"b","grade":"x"}]', {}, /grade/],
  ])('refuse %j with %j', (text, options, message) => {
    expect(refusal(() => readJudgments(text, options)).message).toMatch(message);
  });
});
