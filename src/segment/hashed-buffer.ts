import type { Analyzer } from '../analysis/analyzer.js';
import { AsciiWords } from '../analysis/ascii-words.js';
import { newToken } from '../analysis/token.js';
import { grow } from '../support/arrays.js';
import { LogBuffer } from './log-buffer.js';
import { SHORT_WORD, ShortWords } from './short-words.js';

/** The log entry for a removed word: skip one position. */
const GAP = -3;

/** A Map can hold only so many. Words past these are filtered each time. */
const MAX_OTHER_WORDS = 1 << 22;

let asciiWords: AsciiWords | undefined;

/** A terms buffer that makes no string for a word seen before, and runs term filters once per distinct word. */
export class HashedTermsBuffer extends LogBuffer {
  /** Words as they stood in the text, with the log entry that the filters made of each: short ASCII ones, and others. */
  private shortWords: ShortWords | undefined = undefined;
  private readonly otherWords = new Map<string, number>();

  protected override addTokens(text: string, analyzer: Analyzer): void {
    if (!analyzer.perTerm) return super.addTokens(text, analyzer);
    const count = analyzer.asciiLength ? (asciiWords ??= new AsciiWords()).scan(text, analyzer.asciiLength) : -1;
    if (count >= 0) return this.addAscii(text, count, analyzer, (this.shortWords ??= new ShortWords()));
    const token = newToken();
    for (const next = analyzer.rawStream(text, token); next();) {
      this.move(token.positionIncrement - 1);
      this.push(this.entryOf(token.term, analyzer));
    }
  }

  private addAscii(text: string, count: number, analyzer: Analyzer, words: ShortWords): void {
    const { view, spans, keys } = asciiWords!;
    const log = (this.log = grow(this.log, this.length + count));
    let length = this.length;
    words.prefetch(view, spans, count, keys);
    for (let i = 0; i < count; i++) {
      const start = spans[2 * i];
      const end = spans[2 * i + 1];
      if (end - start > SHORT_WORD) {
        log[length++] = this.entryOf(text.slice(start, end), analyzer);
        continue;
      }
      const a = keys[3 * i];
      const b = keys[3 * i + 1];
      const c = keys[3 * i + 2];
      const at = words.find(a, b, c);
      if (words.slots[at]) log[length++] = words.slots[at + 3];
      else words.add(a, b, c, (log[length++] = this.learn(text.slice(start, end), analyzer)));
    }
    this.length = length;
    this.position += count;
  }

  private entryOf(word: string, analyzer: Analyzer): number {
    let entry = this.otherWords.get(word);
    if (entry !== undefined) return entry;
    entry = this.learn(word, analyzer);
    if (this.otherWords.size < MAX_OTHER_WORDS) this.otherWords.set(word, entry);
    return entry;
  }

  private learn(word: string, analyzer: Analyzer): number {
    const term = analyzer.filterTerm(word);
    return term === null ? GAP : this.intern(term);
  }
}
