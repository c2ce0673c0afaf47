import { bytesOf, isBytes } from './arrays.js';
import { fail, show } from './errors.js';
import { getOwn } from './json.js';

/** What every file reader takes. */
export type TextOrBytes = string | Uint8Array | ArrayBuffer;

/** Bytes 0x80 to 0x9F. Some Node releases decode this code page as Latin-1, so the platform is not asked. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Windows' names for encodings that the platform knows by others. */
const CODE_PAGES = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };

const NOT_TEXT: readonly (readonly [magic: string, remedy: string])[] = [
  ['\x1F\x8B', 'gzip-compressed. Decompress it first'],
  ['\x28\xB5\x2F\xFD', 'Zstandard-compressed. Decompress it first'],
  ['PK\x03\x04', 'a zip archive or a workbook. Extract it, or save it as CSV'],
  ['\xD0\xCF\x11\xE0', 'an Office file. Save it as CSV'],
  ['\xFF\xFE\0\0', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xFE\xFF', 'in UTF-32. Save it as UTF-8'],
];

const refuse = (what: string): never => fail('invalid_file', `The file is ${what}.`);

/** UTF-16 with no byte-order mark shows in the zero half of each ASCII character. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let i = 0; i < length; i++) if (!bytes[i]) zeros[i & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < length / 16) return undefined;
  return odd > 8 * even ? 'utf-16le' : even > 8 * odd ? 'utf-16be' : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(getOwn(CODE_PAGES, encoding.toLowerCase()) ?? encoding, { fatal: true });
  } catch {
    return fail('unsupported', `The encoding ${show(encoding)} is unknown here. Save the file as UTF-8.`);
  }
  if (decoder.encoding === 'windows-1252') return decodeWindows1252(bytes);
  try {
    return decoder.decode(bytes);
  } catch (error) {
    return error instanceof TypeError ? undefined : refuse('too large for one string. Split it');
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  return new TextDecoder('utf-16le').decode(units);
}

/**
 * Bytes that are not UTF-8 are taken for Windows-1252, unless that would garble them: most are sound UTF-8, or they
 * come in the long runs of another script's code page, where Western text has an accent here and there.
 */
function decodeLegacy(bytes: Uint8Array): string {
  const lenient = new TextDecoder().decode(bytes);
  const text = decodeWindows1252(bytes);
  const count = (within: string, pattern: RegExp): number => within.length - within.replace(pattern, '').length;
  const mixed = count(lenient, /[\x80-\uFFFC]/g) >= count(lenient, /\uFFFD/g);
  const foreign = 2 * count(text, /[\x80-\x9F\xA1-\uFFFF]{4,}|[ƒ\x81-\x9D]./g) >= count(text, /[\x80-\uFFFF]/g);
  if (!mixed && !foreign) return text;
  const line = lineAt(lenient, lenient.indexOf('\uFFFD'));
  return refuse(
    `in ${foreign ? 'an unknown encoding' : 'mixed encodings'}: line ${line} is not UTF-8. Save it as UTF-8`,
  );
}

/** What an XML declaration names. One that can be read as ASCII and says UTF-16 is wrong, so Unicode is left out. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  return /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
}

/** A stray NUL in an export is still text. Many control characters are not. */
function isBinary(sample: string): boolean {
  let controls = 0;
  for (const char of sample) if (char < '\t' || (char > '\r' && char < '\x1B')) controls++;
  return controls > 1 + sample.length / 50;
}

function decodeBytes(bytes: Uint8Array, encoding?: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  for (const [magic, remedy] of NOT_TEXT) if (head.startsWith(magic)) refuse(remedy);
  if (head.startsWith('\xFF\xFE')) encoding = 'utf-16le';
  else if (head.startsWith('\xFE\xFF')) encoding = 'utf-16be';
  else if (head.startsWith('\xEF\xBB\xBF')) encoding = 'utf-8';
  else encoding = detectUtf16(bytes) ?? encoding ?? declaredEncoding(bytes);
  const text = decodeAs(bytes, encoding ?? 'utf-8') ?? (encoding ? undefined : decodeLegacy(bytes));
  if (text && isBinary(text.slice(0, 8192))) refuse('binary. Save it in a text format');
  return text ?? refuse(`not valid ${encoding}. It may be damaged or cut short`);
}

/**
 * A file's text, with no byte-order mark. Bytes are read by their mark, or else as UTF-16 if they look it, then in
 * `encoding` or the one that XML declares, then as UTF-8, and last as Windows-1252. Line ends are left as they are.
 */
export function readText(input: unknown, encoding?: string): string {
  let text: string;
  if (typeof input === 'string') text = input;
  else if (isBytes(input)) text = decodeBytes(bytesOf(input), encoding);
  else return fail('invalid_option', `Expected a file's text or bytes, but got ${show(input)}.`);
  return text.replace(/^\uFEFF+/, '');
}

/** The line, counted from 1, that holds an offset. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function failAtLine(line: number, message: string): never {
  return fail('invalid_file', `Line ${line}: ${message}`);
}
