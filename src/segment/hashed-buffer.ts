import type { Analyzer } from '../analysis/analyzer.js';
import { AsciiWords } from '../analysis/ascii-words.js';
import { newToken } from '../analysis/token.js';
import { grow } from '../support/arrays.js';
import type { TermLayout } from './layout.js';
import { TermTable } from './term-table.js';
import { TermsBuffer } from './terms-buffer.js';

/** The log entry for a removed word: skip one position. */
const GAP = -3;

let asciiWords: AsciiWords | undefined;

/** A terms buffer that makes no string for a word seen before, and runs term filters once per distinct word. */
export class HashedTermsBuffer extends TermsBuffer {
  /** Words as they stood in the text, and the log entry plus one that the filters made of each. 0 is not yet known. */
  private words: TermTable | undefined;
  private wordEntries = new Int32Array(16);

  constructor(layout: TermLayout) {
    super(layout, new TermTable());
  }

  protected override addTokens(text: string, analyzer: Analyzer): void {
    if (!analyzer.perTerm) return super.addTokens(text, analyzer);
    const words = (this.words ??= new TermTable());
    const count = analyzer.asciiLength ? (asciiWords ??= new AsciiWords()).scan(text, analyzer.asciiLength) : -1;
    if (count >= 0) return this.addAscii(text, count, analyzer, words);
    const token = newToken();
    for (const next = analyzer.rawStream(text, token); next();) {
      this.move(token.positionIncrement - 1);
      const word = words.number(token.term, this.encoded.set(token.term));
      this.push(this.wordEntries[word] ? this.wordEntries[word] - 1 : this.learn(word, token.term, analyzer));
    }
  }

  private addAscii(text: string, count: number, analyzer: Analyzer, words: TermTable): void {
    const { bytes, spans } = asciiWords!;
    const log = (this.log = grow(this.log, this.length + count));
    let length = this.length;
    for (let i = 0; i < 3 * count; i += 3) {
      const word = words.intern(bytes, spans[i], spans[i + 1], spans[i + 2]);
      const known = word < this.wordEntries.length ? this.wordEntries[word] : 0;
      log[length++] = known ? known - 1 : this.learn(word, text.slice(spans[i], spans[i + 1]), analyzer);
    }
    this.length = length;
    this.position += count;
  }

  private learn(word: number, text: string, analyzer: Analyzer): number {
    const term = analyzer.filterTerm(text);
    const entry = term === null ? GAP : this.intern(term);
    (this.wordEntries = grow(this.wordEntries, word + 1))[word] = entry + 1;
    return entry;
  }
}
