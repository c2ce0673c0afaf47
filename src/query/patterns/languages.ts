import { fail, type Path } from '../../support/errors.js';
import type { QueryContext } from '../context.js';
import { ANY_REST, NO_CODE, type Automaton } from './automaton.js';

/** A regular set of strings. Sets that are built alike are one object, so each can be a state of an automaton. */
export interface Language {
  readonly id: number;
  readonly hasEmpty: boolean;
  /** The code points at which `after` may give something else than just below. */
  readonly cuts: readonly number[];
  /** The strings that may follow a first code point: Brzozowski's derivative. */
  after(code: number): Language;
  /** Its alternatives, if it is a union. */
  readonly options?: readonly Language[];
}

/** The steps of building that each allowed state pays for. It bounds patterns that have few states but huge ones. */
const WORK_PER_STATE = 100;

/** The steps taken for each request. Its patterns share one allowance, as all of them are held at once. */
const spent = /* @__PURE__ */ new WeakMap<QueryContext, { work: number }>();

/** Builds the languages of one pattern, and then its automaton. */
export class Languages {
  private readonly known = new Map<string, Language>();
  private readonly spent: { work: number };
  private readonly maxStates: number;
  readonly none: Language;
  readonly empty: Language;
  readonly all: Language;

  constructor(
    private readonly context: QueryContext,
    private readonly path: Path,
    /** Letters of ASCII match in either case. */
    private readonly anyCase = false,
    maxStates = Infinity,
  ) {
    this.maxStates = Math.min(maxStates, context.limits.automatonStates);
    spent.set(context, (this.spent = spent.get(context) ?? { work: 0 }));
    this.none = this.make('#', false, [], () => this.none);
    this.empty = this.make('', true, [], () => this.none);
    this.all = this.make('@', true, [], () => this.all);
  }

  private spend(work: number): void {
    if (work < Infinity && (this.spent.work += work) <= this.context.limits.automatonStates * WORK_PER_STATE) return;
    fail(
      'limit_exceeded',
      `The request's patterns are too complex for ${this.maxStates} states. Simplify them, or raise limits.automatonStates.`,
      this.path,
    );
  }

  private make(
    key: string,
    hasEmpty: boolean,
    heads: readonly Pick<Language, 'cuts'>[],
    derive: Language['after'],
    options?: readonly Language[],
  ): Language {
    let language = this.known.get(key);
    this.spend(heads.length);
    if (!language) {
      const cuts = heads.flatMap((head) => head.cuts);
      this.spend(cuts.length);
      const derived = new Map<number, Language>();
      const after = (code: number): Language => {
        this.spend(1);
        return derived.get(code) ?? derived.set(code, derive(code)).get(code)!;
      };
      this.known.set(key, (language = { id: this.known.size, hasEmpty, cuts: [...new Set(cuts)], after, options }));
    }
    return language;
  }

  /** One code point, with both ends included. Any, by default. */
  range(low = 0, high = NO_CODE - 1): Language {
    const derive = (code: number): Language => (code >= low && code <= high ? this.empty : this.none);
    return this.make(`${low}-${high}`, false, [{ cuts: [low, high + 1] }], derive);
  }

  letter(letter: string): Language {
    const code = letter.codePointAt(0)!;
    const other = this.anyCase && /[a-z]/i.test(letter) ? code ^ 32 : code;
    return this.union([this.range(code, code), this.range(other, other)]);
  }

  text(text: string): Language {
    return this.sequence(Array.from(text, (letter) => this.letter(letter)));
  }

  sequence(parts: readonly Language[]): Language {
    return parts.reduceRight((rest, first) => this.pair(first, rest), this.empty);
  }

  private pair(first: Language, rest: Language): Language {
    if (first === this.none || rest === this.empty) return first;
    if (first === this.empty || rest === this.none) return rest;
    return this.make(
      `${first.id} ${rest.id}`,
      first.hasEmpty && rest.hasEmpty,
      first.hasEmpty ? [first, rest] : [first],
      (code) => this.union([this.eachThen(first.after(code), rest), first.hasEmpty ? rest.after(code) : this.none]),
    );
  }

  /** Like `pair`, but keeps alternatives at the top, where those that repeat fall together. */
  private eachThen(first: Language, rest: Language): Language {
    return this.union((first.options ?? [first]).map((option) => this.pair(option, rest)));
  }

  union(parts: readonly Language[]): Language {
    const unique = new Set(parts.flatMap((part) => part.options ?? part));
    if (unique.has(this.all)) return this.all;
    unique.delete(this.none);
    const options = [...unique].sort((a, b) => a.id - b.id);
    if (options.length < 2) return options[0] ?? this.none;
    return this.make(
      options.map((option) => option.id).join('|'),
      options.some((option) => option.hasEmpty),
      options,
      (code) => this.union(options.map((option) => option.after(code))),
      options,
    );
  }

  not(inner: Language): Language {
    if (inner === this.none || inner === this.all) return inner === this.all ? this.none : this.all;
    return this.make(`~${inner.id}`, !inner.hasEmpty, [inner], (code) => this.not(inner.after(code)));
  }

  intersection(parts: readonly Language[]): Language {
    return parts.length > 1 ? this.not(this.union(parts.map((part) => this.not(part)))) : parts[0];
  }

  repeat(inner: Language, least: number, most: number): Language {
    if (!most) return this.empty;
    if (inner.hasEmpty) least = 0;
    if (!least && most === Infinity && inner === this.range()) return this.all;
    return this.make(`${inner.id}{${least},${most}`, !least, [inner], (code) =>
      this.eachThen(inner.after(code), this.repeat(inner, Math.max(0, least - 1), most - 1)),
    );
  }

  /** Works out every state now, so that whether a pattern is refused never depends on the terms in the index. */
  automaton(root: Language): Automaton {
    const numbers = new Map([
      [this.none, 0],
      [this.all, ANY_REST],
    ]);
    const states = [this.none];
    const numberOf = (language: Language): number => {
      if (!numbers.has(language)) numbers.set(language, states.push(language) - 1);
      if (states.length > this.maxStates + 1) this.spend(Infinity);
      return numbers.get(language)!;
    };
    const start = numberOf(root);
    // By state: where each run of code points starts, and where it leads.
    const firsts: number[][] = [];
    const targets: number[][] = [];
    for (const state of states) {
      this.context.checkTime();
      const cuts = [0, ...state.cuts, NO_CODE].sort((a, b) => a - b);
      firsts.push(cuts);
      targets.push(cuts.map((code) => (code < NO_CODE ? numberOf(state.after(code)) : 0)));
    }
    const runOf = (state: number, code: number): number => {
      let run = 0;
      while (firsts[state][run + 1] <= code) run++;
      return run;
    };
    return {
      start,
      step: (state, _, code) => targets[state][runOf(state, code)],
      skip(state, _, code) {
        const run = runOf(state, code);
        return targets[state][run] ? code : firsts[state][run + 1];
      },
      edits: (state) => +states[state].hasEmpty - 1,
    };
  }
}

/** `*` is any text, `?` any one code point, and a backslash makes the next one literal, in its own case. */
export function wildcardAutomaton(pattern: string, languages: Languages): Automaton {
  const parts = (pattern.match(/\*+|\\?./gsu) ?? []).map((part) => {
    if (part[0] === '*') return languages.all;
    const escaped = part[0] === '\\' ? part.codePointAt(1) : undefined;
    return part === '?' || escaped !== undefined ? languages.range(escaped, escaped) : languages.letter(part);
  });
  return languages.automaton(languages.sequence(parts));
}
