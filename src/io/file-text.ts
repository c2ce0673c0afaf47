import { readText } from '../support/decode-text.js';
import type { Options } from '../support/options.js';

export interface FileOptions {
  /** For bytes in a legacy code page other than Windows-1252, such as `'windows-1251'` or `'shift_jis'`. */
  encoding?: string;
}

/** A file's text with `\n` for every line end. A Markdown fence around it is blanked, so line numbers still hold. */
export function fileText(input: unknown, options: Options): string {
  const text = readText(input, options.has('encoding') ? options.string('encoding') : undefined)
    // Files that were joined carry a byte-order mark at each seam.
    .replace(/\r\n?\uFEFF?|\n\uFEFF/g, '\n');
  const fenced = text.trimStart().startsWith('```') && text.trimEnd().endsWith('\n```');
  return fenced ? text.trimEnd().slice(0, -3).replace(/```.*/, '') : text;
}
