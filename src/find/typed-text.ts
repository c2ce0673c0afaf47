/** What a person typed, taken apart. */
export interface TypedText {
  /** Split at white space only: analysis does the rest. */
  readonly words: string[];
  readonly phrases: string[];
  readonly excluded: string[];
  /** The text ends in a plain word, which may be unfinished. */
  readonly open: boolean;
}

/** Text past these is ignored. */
export const MAX_LENGTH = 2000;
const MAX_PHRASES = 16;

/** Understands "quoted phrases", -word and -"phrase". Anything else, half-typed syntax included, is words. */
export function readTypedText(typed: string): TypedText {
  // Half of a surrogate pair cannot be sent to a cluster.
  const text = typed
    .slice(0, MAX_LENGTH)
    .replace(/[“”„]/g, '"')
    .replace(/\p{Cs}/gu, ' ');
  const words: string[] = [];
  const phrases: string[] = [];
  const excluded: string[] = [];
  let open = false;
  for (const { 0: whole, 1: minus, 2: quoted, 3: bare, index } of text.matchAll(
    /((?<!\S)-(?=["\p{L}]))?(?:"([^"]*)"|([^\s"]+))/gu,
  )) {
    const list = minus ? excluded : quoted === undefined ? words : phrases;
    if (list === words || list.length < MAX_PHRASES) list.push(quoted ?? bare);
    open = list === words && index + whole.length === text.length;
  }
  return { words, phrases, excluded, open };
}
