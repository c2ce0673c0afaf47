import { fail, show } from './errors.js';

/** What every file reader takes. */
export type TextOrBytes = string | Uint8Array | ArrayBuffer;

/** Bytes 0x80 to 0x9F. Some Node releases decode this code page as Latin-1, so the platform is not asked. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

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
    decoder = new TextDecoder(encoding, { fatal: true });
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

/** Bytes that are not UTF-8 are a legacy code page, unless most of them are: those would all be garbled. */
function decodeLegacy(bytes: Uint8Array): string {
  const lenient = new TextDecoder().decode(bytes);
  let sound = 0;
  for (let i = 0; i < lenient.length; i++) {
    const code = lenient.charCodeAt(i);
    if (code > 0x7f) sound += code === 0xfffd ? -1 : 1;
  }
  if (sound <= 0) return decodeWindows1252(bytes);
  const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
  return refuse(`UTF-8 with other bytes in line ${line}. Save it in one encoding`);
}

function decodeBytes(bytes: Uint8Array, encoding?: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  for (const [magic, remedy] of NOT_TEXT) if (head.startsWith(magic)) refuse(remedy);
  if (head.startsWith('\xFF\xFE')) encoding = 'utf-16le';
  else if (head.startsWith('\xFE\xFF')) encoding = 'utf-16be';
  else if (head.startsWith('\xEF\xBB\xBF')) encoding = 'utf-8';
  else encoding = detectUtf16(bytes) ?? encoding;
  const text = decodeAs(bytes, encoding ?? 'utf-8') ?? (encoding ? undefined : decodeLegacy(bytes));
  if (text?.slice(0, 8192).includes('\0')) refuse('binary. Save it in a text format');
  return text ?? refuse(`not valid ${encoding}. It may be damaged or cut short`);
}

/**
 * A file's text, with no byte-order mark. Bytes are read by their mark, or else as UTF-16 if they look it, then in
 * `encoding` if one is given, then as UTF-8, and last as Windows-1252. Line ends are left as they are.
 */
export function readText(input: unknown, encoding?: string): string {
  let text: string;
  if (typeof input === 'string') text = input;
  else if (ArrayBuffer.isView(input)) {
    text = decodeBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), encoding);
  } else if (Object.prototype.toString.call(input).endsWith('ArrayBuffer]')) {
    text = decodeBytes(new Uint8Array(input as ArrayBuffer), encoding);
  } else return fail('invalid_option', `Expected a file's text or bytes, but got ${show(input)}.`);
  return text.replace(/^\uFEFF+/, '');
}
