// The ways in which people's tools save a text file, and random damage to one.

const WINDOWS_1252 = { '–': 0x96, '€': 0x80, '’': 0x92 };

/** Each must read as the text itself does. */
export const SAVED_FORMS = {
  'UTF-8 bytes': (text) => Buffer.from(text),
  'an ArrayBuffer': (text) => new Uint8Array(Buffer.from(text)).buffer,
  'a byte-order mark in text': (text) => `\uFEFF${text}`,
  'a byte-order mark in bytes': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Uint8Array.from(text, (char) => WINDOWS_1252[char] ?? char.charCodeAt(0)),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank lines around': (text) => `\n\n${text}\n \n`,
  'a Markdown fence': (text) => `\`\`\`\n${text}\n\`\`\`\n`,
};

const PIECES = [
  ...'",;\t\n :#{}[]<>&\\-.*0\0é',
  ...'qid: 1e999 NaN null __proto__ constructor toString 99999999999 {} [] "" <doc> </doc> <![CDATA[ \uD800'.split(' '),
];

/** The text with a few cuts, insertions and repeats, or its bytes with one changed. */
export function damaged(text, random) {
  for (let edits = random.int(1, 4); edits; edits--) {
    const at = random.int(0, text.length);
    const [before, after] = [text.slice(0, at), text.slice(at)];
    text = random.pick([
      () => before + after.slice(random.int(1, 12)),
      () => before + random.pick(PIECES) + after,
      () => before + after.replace(/\w+/, () => random.pick(PIECES)),
      () =>
        before + after.replace(/"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}/, () => random.pick(['null', '{}', '[]', '7', '[[]]'])),
      () => before + before.slice(-random.int(1, 40)) + after,
      () => (random.chance(0.3) ? before : text),
    ])();
  }
  if (random.chance(0.85)) return text;
  const bytes = Buffer.from(text, random.pick(['utf8', 'utf16le']));
  bytes[random.int(0, bytes.length)] = random.int(0, 255);
  return bytes;
}
