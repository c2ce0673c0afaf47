import { firstOf } from '../aggregations/bucket-order.js';
import type { QueryContext } from '../query/context.js';
import { countMatches } from '../query/walk.js';
import type { Field } from '../schema/field.js';
import type { Path } from '../support/errors.js';
import { compileTemplate } from '../support/mustache.js';
import { Options } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import { readLanguageModel, type Word } from './language-model.js';
import { readSpeller, SPELLING_OPTIONS, wordsOf } from './spelling.js';
import { readAnalyzer, requireField, wholeText, type Suggester } from './suggest.js';

interface Candidate extends Word {
  /** How likely it is that the writer meant this word, before its neighbours are seen. */
  readonly likelihood: number;
  /** Ranks the candidates for one word. */
  readonly score: number;
}

/** Draws the candidates for a word from one field. */
interface Generator {
  known(term: string): { docFreq: number; totalTermFreq: number };
  candidate(term: string, frequency: number, likelihood: number): Candidate;
  draw(term: string, docFreq: number): Candidate[];
}

function readGenerator(context: QueryContext, value: unknown, path: Path, realWord: number): Generator {
  const options = new Options(value, path, ['field', 'size', 'pre_filter', 'post_filter', ...SPELLING_OPTIONS]);
  const { name } = requireField(context, options.string('field'), options.at('field'));
  const speller = readSpeller(context, name, options, options.integer('size', 5, 1));
  const preFilter = readAnalyzer(context, options, 'pre_filter');
  const postFilter = readAnalyzer(context, options, 'post_filter');
  const total = context.searcher.fieldStatistics(name).sumTotalTermFreq;
  const prepare = (term: string): string => preFilter?.tokens(term).at(-1)?.term ?? term;
  const candidate: Generator['candidate'] = (term, frequency, likelihood) => ({
    term,
    frequency,
    likelihood: likelihood === 1 ? realWord : likelihood,
    score: likelihood * ((frequency + 1) / (total + 1)),
  });
  return {
    candidate,
    known: (term) => context.searcher.findTerm(name, prepare(term)),
    draw: (word, docFreq) =>
      speller(prepare(word), docFreq).flatMap(({ text, score }) => {
        const found = candidate(text, context.searcher.findTerm(name, text).totalTermFreq, score);
        const filtered = postFilter
          ?.tokens(text)
          .map(({ term }) => (term === text ? found : { ...found, term, likelihood: realWord }));
        return filtered ?? found;
      }),
  };
}

/** The most words in one of the field's terms, found by trying its analyzer. */
function gramSizeOf({ analyzer }: Field): number {
  const shingles = analyzer?.tokens('qx qy qz').filter(({ type }) => type === 'shingle') ?? [];
  return Math.max(1, ...shingles.map(({ startOffset, endOffset }) => (endOffset - startOffset + 1) / 3));
}

/** Whether a correction matches any document. */
function readCollate(context: QueryContext, options: Options): (suggestion: string) => boolean {
  const path = options.at('query');
  const template = compileTemplate(
    new Options(options.get('query'), path, ['source']).get('source'),
    context.limits,
    path,
  );
  return (suggestion) => {
    const query = context.parse(template({ ...options.object('params'), suggestion }), path);
    return countMatches(context, query.weight(context, 1, false)) > 0;
  };
}

interface Correction {
  readonly words: readonly Candidate[];
  /** The sum of the words' log10 probabilities. */
  readonly sum: number;
  readonly errors: number;
}

function byQuality(a: Correction, b: Correction): number {
  return a.words.reduce((order, { term }, i) => order || compareTerms(term, b.words[i].term), b.sum - a.sum);
}

/** Corrects a text as a noisy channel: each word's closeness to what was typed, times its chance after those before. */
export const phraseSuggester: Suggester = {
  options: [
    'gram_size',
    'real_word_error_likelihood',
    'confidence',
    'max_errors',
    'separator',
    'token_limit',
    'highlight',
    'direct_generator',
    'smoothing',
    'collate',
  ],
  suggest(request) {
    const { options, field, text, size, depth } = request;
    const { context } = request.plan;
    const realWord = Math.fround(options.number('real_word_error_likelihood', 0.95, Number.MIN_VALUE, 1));
    const confidence = Math.fround(options.number('confidence', 1, 0));
    const share = Math.fround(options.number('max_errors', 0.5, Number.MIN_VALUE));
    const gramSize = Math.min(3, options.integer('gram_size', gramSizeOf(field), 1));
    const chance = readLanguageModel(context, field.name, options);
    const given = options.list('direct_generator');
    const generators = (given.length ? given : [{ field: field.name }]).map((value, i) =>
      readGenerator(context, value, [...options.at('direct_generator'), i], realWord),
    );
    const tags = new Options(options.object('highlight'), options.at('highlight'), ['pre_tag', 'post_tag']);
    const [preTag, postTag] = options.has('highlight') ? [tags.string('pre_tag'), tags.string('post_tag')] : [];
    const collate = new Options(options.object('collate'), options.at('collate'), ['query', 'params', 'prune']);
    const matches = options.has('collate') ? readCollate(context, collate) : undefined;
    const marksMatches = collate.boolean('prune', false);

    /** For each word: itself, and then its synonyms. */
    const typed: Candidate[][] = [];
    const [first] = generators;
    for (const { term, type, positionIncrement } of wordsOf(request)) {
      if (type === 'shingle') continue;
      const word = first.candidate(term, first.known(term).totalTermFreq, 1);
      if (positionIncrement || type !== 'SYNONYM') typed.push([word]);
      else if (word.frequency) typed.at(-1)!.push(first.candidate(term, word.frequency, realWord));
    }
    const tooLong = typed.length >= options.integer('token_limit', 10, 1);
    if (tooLong || !typed.length || !context.searcher.fieldStatistics(field.name).docCount) return wholeText(text, []);

    const extend = ({ words, sum, errors }: Correction, word: Candidate, changed: number): Correction => {
      const before = words.slice(Math.max(0, words.length - gramSize + 1));
      return {
        words: [...words, word],
        sum: sum + Math.log10(word.likelihood * chance(word, before)),
        errors: errors + changed,
      };
    };
    const maxErrors = share >= 1 ? Math.floor(share) : Math.max(1, Math.round(share * typed.length));
    let original: Correction = { words: [], sum: 0, errors: 0 };
    let corrections = [original];
    for (const [word, ...synonyms] of typed) {
      const { docFreq } = first.known(word.term);
      const drawn = [...synonyms, ...generators.flatMap((generator) => generator.draw(word.term, docFreq))];
      const candidates = [...new Map(drawn.map((candidate) => [candidate.term, candidate])).values()]
        .sort((a, b) => b.score - a.score || compareTerms(a.term, b.term))
        .slice(0, depth);
      // Corrections that end alike with as many errors have the same future, so only the best of them can win.
      const alike = new Map<string, Correction[]>();
      for (const correction of corrections) {
        context.checkTime();
        for (const [i, next] of (correction.errors < maxErrors ? [word, ...candidates] : [word]).entries()) {
          const longer = extend(correction, next, +(i > 0));
          const key = `${longer.errors} ${longer.words.slice(-2).map(({ term }) => term)}`;
          (alike.get(key) ?? alike.set(key, []).get(key)!).push(longer);
        }
      }
      corrections = [...alike.values()].flatMap((group) => firstOf(group, depth, byQuality));
      original = extend(original, word, 0);
    }

    const cutoff = Math.exp(original.sum) * confidence;
    const found = firstOf(corrections, depth, byQuality).flatMap(({ words, sum }) => {
      const suggestion = words.map(({ term }) => term).join(' ');
      if (!(Math.exp(sum) > cutoff)) return [];
      const matched = matches?.(suggestion) ?? true;
      const changed = (i: number): boolean => !!words[i] && words[i] !== typed[i][0];
      const marked = words.map(({ term }, i) =>
        changed(i) ? (changed(i - 1) ? '' : preTag) + term + (changed(i + 1) ? '' : postTag) : term,
      );
      if (!matched && !marksMatches) return [];
      return {
        text: suggestion,
        ...(preTag !== undefined && { highlighted: marked.join(' ') }),
        score: Math.fround(Math.exp(sum)),
        ...(marksMatches && { collate_match: matched }),
      };
    });
    return wholeText(text, found.sort((a, b) => b.score - a.score || compareTerms(a.text, b.text)).slice(0, size));
  },
};
