import type { Analyzer } from '../analysis/analyzer.js';
import { fail } from '../support/errors.js';
import type { Steps } from '../support/steps.js';
import type { TermBytes } from '../support/utf8.js';
import { END, type TermsData } from './layout.js';
import type { TermsWriter } from './terms-writer.js';

const MAX_TERM_BYTES = 32_766;

/** One field's tokens, from documents that come in ascending order. */
export interface TermsBuffer {
  addTerm(doc: number, term: string): void;
  /** Adds one value of a text field, `gap` positions after the one before. Returns whether it had any token. */
  addText(doc: number, text: string, analyzer: Analyzer, gap: number): boolean;
  /** Forgets documents from `doc` on, and returns 0 if nothing is left. */
  truncate(doc: number): number;
  /** Inverts the tokens for a segment of `size` documents. The buffer is left as it was. */
  seal(size: number, Writer: typeof TermsWriter): Steps<TermsData>;
}

/** Refuses to move `by` positions from the last one used, if a token could not follow. */
export function checkMove(position: number, by: number): void {
  if (!(Number.isInteger(by) && by >= -1 && position + by >= -1 && position + by < END)) {
    fail('invalid_document', `A token's position must be from 0 to ${END}, and never go back. Check the analyzer.`);
  }
}

export function checkLength(term: TermBytes): TermBytes {
  if (term.length <= MAX_TERM_BYTES) return term;
  return fail(
    'invalid_document',
    `A term has ${term.length} bytes, and the most is ${MAX_TERM_BYTES}. Set ignore_above.`,
  );
}
