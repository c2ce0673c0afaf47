// Damages valid input a little, so that it gets deep into a parser before anything is wrong with it.
import { readdirSync, readFileSync } from 'node:fs';

/** The words that each source file quotes: option names and their values. Those of one file tend to belong together. */
const VOCABULARIES = (() => {
  const root = new URL('../../src/', import.meta.url);
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files
    .sort()
    .map((file) => readFileSync(new URL(file.replaceAll('\\', '/'), root), 'utf8').match(/(?<=')\w{1,40}(?=')/g) ?? [])
    .filter((words) => words.length)
    .map((words) => [...new Set(words)]);
})();
const relatives = new Map();

/** A word that the source uses near `word`. */
function related(r, word) {
  if (!relatives.has(word))
    relatives.set(
      word,
      VOCABULARIES.filter((words) => words.includes(word)),
    );
  const near = relatives.get(word);
  return r.pick(r.pick(near.length && r.chance(0.9) ? near : VOCABULARIES));
}

const NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  255,
  65_536,
  1e6,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32,
  -(2 ** 31),
  2 ** 53,
  3e38,
  1e308,
  -1e308,
  1e-9,
  1e-45,
  5e-324,
  NaN,
  Infinity,
  -Infinity,
];
const TEXTS = [
  ...'|| |*|.|..|a.|.a|__proto__|constructor|toString|length|_id|_score|_doc|_source|_nested_path|\0|\ud800|\udc00x|😀|İ|ß|\u0301'.split(
    '|',
  ),
  ...'true null NaN Infinity 1e999 -1 0x10 99999999999999999999 50% -200% 2<-1 AUTO:9,1 now now-99999999y/M 1d 0ms 9999999d +18:00 UTC'.split(
    ' ',
  ),
  ...'275760-09-13 0000-01-01 2020-02-30T25:00 1km 0m 91,181 {{ {{.}} {{#a}} ( [ \\ $9 ${x} => a,b a=> " ^ a^NaN *.* _none_ _english_'.split(
    ' ',
  ),
];
const SIGNS = [
  ...'()[]{}<>"\'\\/*?+-|&!~^:;,.=#@%$ \t\n\r',
  '{{',
  '}}',
  '\r\n',
  '<!--',
  '<![CDATA[',
  '&#',
  '&#x110000;',
  '\\u',
  '\ufeff',
];

function nested(depth, wrap, inner) {
  for (let i = 0; i < depth; i++) inner = wrap(inner);
  return inner;
}

const DEEP = [nested(20_000, (a) => [a], 1), nested(20_000, (a) => ({ a }), 1)];
/** Longer than a call can take arguments. */
const LONG = [
  ...['a', 'a ', '.', 'a.', '1'].map((text) => text.repeat(150_000)),
  ...[1, 'a'].map((item) => Array(150_000).fill(item)),
];

function circular() {
  const object = {};
  return Object.assign(object, { a: object });
}

/** What a program can pass, though JSON cannot hold it. */
const NOT_JSON = [
  () => undefined,
  () => 10n,
  () => Symbol('s'),
  () => () => 1,
  () => new Date(NaN),
  () => new Date(0),
  () => /a/,
  () => new Map([['a', 1]]),
  () => Object.create(null),
  () => Float32Array.of(1, NaN),
  () => new DataView(new ArrayBuffer(4)),
  () => Object.assign([], { length: 2 }),
  circular,
];

function oddValue(r, word) {
  return r.pick([
    () => r.pick(NUMBERS),
    () => r.pick(NUMBERS),
    () => r.pick(TEXTS),
    () => r.pick(TEXTS),
    () => related(r, word),
    () => r.pick([true, false, null]),
    () => r.pick([[], {}, [[]], [{}], [null], { '': {} }, { length: 1e9 }]),
    () => r.many(1, 3, () => oddValue(r, word)),
    () => ({ [related(r, word)]: oddValue(r, word) }),
    () => r.pick([{ toString: 1, valueOf: 1 }, null]),
    () => r.pick(NOT_JSON)(),
    () => r.pick(NOT_JSON)(),
    () => r.pick(r.chance(0.6) ? DEEP : LONG),
  ])();
}

/** One change to a text. */
export function mutateText(r, text) {
  const from = r.int(0, text.length);
  const to = Math.min(text.length, from + r.pick([0, 1, 1, 3, 12, 60]));
  const [head, piece, tail] = [text.slice(0, from), text.slice(from, to), text.slice(to)];
  const swap = (pattern, make) => {
    const match = r.pick([...text.slice(0, 50_000).matchAll(pattern)]);
    return match ? text.slice(0, match.index) + make(match[0]) + text.slice(match.index + match[0].length) : text;
  };
  const flood = () => r.pick([piece.slice(0, 4), r.pick(SIGNS)]).repeat(r.pick([300, 20_000]));
  return r.pick([
    () => head + tail,
    () => head,
    () => head + r.pick(SIGNS) + tail,
    () => head + r.pick(SIGNS) + piece + tail,
    () => head + r.pick(TEXTS) + tail,
    () => head + (r.chance(0.2) ? flood() : piece) + piece + tail,
    () => swap(/-?\d+(\.\d+)?/g, () => r.pick([r.pick(NUMBERS), r.int(0, 9)])),
    () => swap(/-?\d+(\.\d+)?/g, () => r.pick([r.pick(NUMBERS), r.int(0, 9)])),
    () => swap(/\w+/g, (word) => r.pick([related(r, word), r.pick(TEXTS)])),
    () => swap(/^.*\n/gm, (line) => line.repeat(r.pick([0, 2]))),
  ])();
}

const isPlain = (value) =>
  Array.isArray(value) || (typeof value === 'object' && value && Object.getPrototypeOf(value) === Object.prototype);

/** The path to every value, down to a depth and width that spare it the huge ones of an earlier change. */
function paths(value, path = [], found = []) {
  found.push(path);
  if (isPlain(value) && path.length < 14 && found.length < 3000 && !(Array.isArray(value) && value.length > 200)) {
    for (const key of Object.keys(value)) paths(value[key], [...path, key], found);
  }
  return found;
}

const at = (value, path) => path.reduce((inner, key) => inner[key], value);

/** A copy with one value changed. Nothing given is changed itself. */
function replace(value, [key, ...rest], change) {
  if (key === undefined) return change(value);
  const inner = replace(value[key], rest, change);
  return Array.isArray(value) ? value.with(key, inner) : { ...value, [key]: inner };
}

/** One change to JSON data. Some graft on a piece of `donor`, or one of `names`. */
export function mutateJson(r, root, donor = root, names = TEXTS) {
  const path = r.pick(paths(root));
  const word = path.findLast((key) => Number.isNaN(+key));
  const graft = () => at(donor, r.pick(paths(donor)));
  return replace(root, path, (value) => {
    const changes = [() => oddValue(r, word), () => oddValue(r, word), graft, () => [value]];
    if (typeof value === 'number') changes.push(...Array(6).fill(() => r.pick([r.pick(NUMBERS), -value, value + 1])));
    if (typeof value === 'string') {
      changes.push(
        ...Array(3).fill(() => mutateText(r, value)),
        () => related(r, value),
        () => r.pick(names),
        () => r.pick(names),
      );
    }
    if (Array.isArray(value) && value.length < 200) {
      changes.push(
        () => [],
        () => [...value, ...value],
        () => value.slice(1),
        () => value[0],
        () => [...value, oddValue(r, word)],
      );
    } else if (isPlain(value) && !Array.isArray(value)) {
      const key = r.pick(Object.keys(value)) ?? '';
      const { [key]: taken, ...others } = value;
      const extend = () => {
        const name = related(r, r.pick([key, word]));
        return { ...value, [name]: r.pick([() => oddValue(r, name), graft, () => r.pick([true, 1, 3])])() };
      };
      changes.push(extend, extend, extend, extend, () => others);
      changes.push(
        () => ({ ...others, [r.pick(names)]: taken }),
        () => ({ ...others, [r.pick(names)]: taken }),
      );
      changes.push(() => ({ ...others, [r.pick([r.pick(TEXTS), related(r, key)])]: taken }));
    }
    return r.pick(changes)();
  });
}

/** Applies `change` mostly once, now and then a few times, and rarely not at all. */
export function repeatedly(r, value, change) {
  for (let left = r.pick([0, 1, 1, 1, 1, 1, 2, 2, 3]); left--;) value = change(value);
  return value;
}

/** One value of each kind that a careless parser trips over. */
const TRAPS = [
  null,
  1e308,
  -1e308,
  2 ** 31,
  5e-324,
  0,
  NaN,
  '',
  '__proto__',
  [],
  [null],
  [[]],
  {},
  { toString: 1, valueOf: 1 },
  [{ toString: 1, valueOf: 1 }],
  ...DEEP,
  ...LONG.slice(-1),
  '1'.repeat(20_000),
];

/**
 * Gives `root` with every trap in turn at one place that `done` has not seen, and then under the further keys
 * that `isOption` finds the object there to take. Chance alone would take long to pair each option with each trap.
 */
export function* sweep(r, root, done, isOption) {
  const traps = [...TRAPS, ...NOT_JSON.map((make) => make())];
  const nameOf = (path) =>
    path
      .map((key) => (Number.isNaN(+key) ? key : '#'))
      .slice(-2)
      .join(' ');
  const path = r.pick(paths(root).filter((one) => !done.has(nameOf(one))));
  if (!path) return;
  done.add(nameOf(path));
  for (const trap of traps) yield replace(root, path, () => trap);
  const object = at(root, path);
  if (!isPlain(object) || Array.isArray(object)) return;
  const withKey = (key, value) => replace(root, path, () => ({ ...object, [key]: value }));
  if (isOption(withKey('no_such_option', 1))) return;
  const known = [...Object.keys(object), path.at(-1)];
  const words = new Set(r.many(60, 60, () => related(r, r.pick(known))));
  for (const key of [...words].filter((word) => !(word in object) && !done.has(nameOf([...path, word])))) {
    if (!isOption(withKey(key, 1))) continue;
    done.add(nameOf([...path, key]));
    for (const trap of traps) yield withKey(key, trap);
  }
}
