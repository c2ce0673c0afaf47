import { readTable } from '../../io/table.js';
import { failAtLine } from '../../support/decode-text.js';
import { show } from '../../support/errors.js';
import { looseNumber, readNumber, restoreIds } from './lines.js';

/** One line of the form `grade qid:Q number:value ... # comment`. */
export interface LetorLine {
  line: number;
  grade: number;
  queryId?: string;
  docId?: string;
  /** Feature numbers as written, and their values. */
  numbers: number[];
  values: number[];
}

export interface LetorFile {
  lines: LetorLine[];
  /** From comments such as `# qid:1: rambo*2`, where 2 is the weight. */
  headers: Map<string, { keywords: string; weight?: number }>;
  /** From comments such as `# feature:1: title`. */
  names: Map<number, string>;
}

export const hasQueryIds = (text: string): boolean => /^[^#\n]{1,40}\bqid:/im.test(text);

/** The lines, with the delimiters and quotes undone that a spreadsheet adds. */
function plainLines(text: string): string[] {
  const found = /^(?:"[-\d.,]+"(\t)|"?[-\d.,]+"?([,;])) *"?(?:qid|\d+):/im.exec(text);
  if (!found) return text.split('\n');
  const delimiter = found[1] ?? found[2];
  const lines: string[] = [];
  for (const { line, cells } of readTable(text, delimiter).rows) {
    lines[line - 1] = cells.join(cells[0].startsWith('#') ? `${delimiter} ` : '\t');
  }
  return Array.from(lines, (line = '') => line);
}

function readComment(comment: string, file: LetorFile): void {
  const [, kind, id, text] = /^\s*(qid|feature):\s*([^\s:]+)\s*:(.*)/i.exec(comment) ?? [];
  if (kind?.toLowerCase() === 'feature' && /^\d+$/.test(id)) file.names.set(+id, text.trim());
  if (kind?.toLowerCase() !== 'qid') return;
  const keywords = text.trim();
  const weight = /\*(\d+(?:\.\d+)?)$/.exec(keywords);
  if (!weight || !+weight[1]) file.headers.set(id, { keywords });
  else {
    const header = { keywords: keywords.slice(0, weight.index).trim() };
    file.headers.set(id, +weight[1] === 1 ? header : { ...header, weight: +weight[1] });
  }
}

function readFeature(token: string, row: LetorLine): void {
  const colon = token.indexOf(':');
  const number = colon > 0 ? +token.slice(0, colon) : NaN;
  if (!Number.isInteger(number) || number < 0) {
    failAtLine(row.line, `Expected a feature such as 1:0.5, but got ${show(token)}. Comments start with #.`);
  }
  const text = token.slice(colon + 1);
  let value = text ? +text : NaN;
  if (Number.isNaN(value) && !/^(?:nan|null|na|none|\?)$/i.test(text)) {
    value = readNumber(text, `value of feature ${number}`, row.line);
  }
  if (Math.abs(value) > 3.4028235e38)
    failAtLine(row.line, `Feature ${number} is ${text}. Write NaN for a missing value.`);
  row.numbers.push(number);
  row.values.push(value);
}

function refuseRepeats({ numbers, line }: LetorLine): void {
  if (numbers.every((number, i) => !i || number > numbers[i - 1])) return;
  const repeated = numbers.toSorted((a, b) => a - b).find((number, i, sorted) => number === sorted[i + 1]);
  if (repeated !== undefined) failAtLine(line, `Feature ${repeated} is there twice.`);
}

export function readLetorLines(text: string): LetorFile {
  const file: LetorFile = { lines: [], headers: new Map(), names: new Map() };
  for (const [i, content] of plainLines(text).entries()) {
    const hash = content.search(/#(?!N\/A|[A-Z/0]+[!?])/);
    const body = (hash < 0 ? content : content.slice(0, hash)).trim();
    const comment = hash < 0 ? '' : content.slice(hash + 1);
    if (!body) {
      readComment(comment, file);
      continue;
    }
    const tokens = body.replace(/qid:\s+/i, 'qid:').split(/\s+/);
    const isTitle = !file.lines.length && !/qid:|^\S+\s+\d+:\S/i.test(body) && Number.isNaN(looseNumber(body));
    if (isTitle) continue;
    const line = i + 1;
    if (tokens[0].includes(':')) failAtLine(line, `The row starts with ${show(tokens[0])}. Put its grade first.`);
    const row: LetorLine = {
      line,
      grade: readNumber(tokens[0], 'grade', line),
      queryId: /^qid:./i.test(tokens[1]) ? tokens[1].slice(4) : undefined,
      docId: /^\s*(?:doc_?id\s*[=:]\s*)?(\S+)/i.exec(comment)?.[1],
      numbers: [],
      values: [],
    };
    for (let t = row.queryId ? 2 : 1; t < tokens.length; t++) readFeature(tokens[t], row);
    refuseRepeats(row);
    if (file.lines.length && !row.queryId !== !file.lines[0].queryId) {
      failAtLine(line, `This row has ${row.queryId ? 'a' : 'no'} qid, unlike line ${file.lines[0].line}.`);
    }
    file.lines.push(row);
  }
  if (!file.lines.length) failAtLine(1, 'There are no rows such as "2 qid:1 1:0.5 2:0.1 # doc7".');
  const ids = restoreIds(
    file.lines.map((row) => row.docId ?? ''),
    (i) => file.lines[i].line,
  );
  for (const [i, row] of file.lines.entries()) row.docId &&= ids[i];
  return file;
}
