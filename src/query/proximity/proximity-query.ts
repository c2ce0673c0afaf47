import type { PlacedToken } from '../../analysis/analyzer.js';
import type { Field } from '../../schema/field.js';
import { END } from '../../segment/layout.js';
import type { PositionCursor } from '../../segment/postings.js';
import type { Leaf } from '../../segment/searcher.js';
import { grow } from '../../support/arrays.js';
import { noMatch, type Reason } from '../../support/explanation.js';
import type { QueryContext } from '../context.js';
import type { Weight } from '../query.js';
import { Scorer } from '../scorers/scorer.js';
import { unionCursor } from '../scorers/union-cursor.js';
import { minimal, type Span, type SpanLists } from './span-lists.js';

/** Gives a document's spans: those of some words, or those that it combines from its children's. */
export interface Source {
  /** In Lucene's notation. */
  readonly text: string;
  readonly words?: { readonly field: Field | undefined; readonly terms: readonly string[] };
  readonly children: readonly Source[];
  /** It has no span unless so many of its first children have one. With 0, any child will do. */
  readonly needs: number;
  combine(lists: SpanLists): readonly Span[];
}

export function wordSource(text: string, field: Field | undefined, terms: readonly string[]): Source {
  const combine = ([spans]: SpanLists): readonly Span[] => (terms.length > 1 ? minimal(spans) : spans);
  return { text, words: { field, terms }, children: [], needs: 0, combine };
}

function spansOf(source: Source, read: (word: Source) => readonly Span[]): readonly Span[] {
  return source.combine(source.words ? [read(source)] : source.children.map((child) => spansOf(child, read)));
}

function wordsOf(source: Source): Source[] {
  return source.words ? [source] : source.children.flatMap(wordsOf);
}

const wordAt = (position: number): Span => ({ start: position, end: position + 1, gaps: 0 });

/** What a document's spans are worth. */
export interface Rating {
  readonly maxScore: number;
  /** The description of a document with no span. */
  readonly none: string;
  /** A span adds 1 over this to the frequency. */
  distance(span: Span): number;
  score(freq: number, leaf: Leaf, doc: number): number;
  explain(freq: number, leaf: Leaf, doc: number): Reason;
}

/** Candidates hold the words that the source needs, and are confirmed by their positions. */
class ProximityScorer extends Scorer {
  /** The frequency in `countedDoc`. */
  freq = 0;
  private countedDoc = -1;
  private positions = new Int32Array(16);

  constructor(
    private readonly source: Source,
    /** By word. A word that stands in several places has one cursor, so all move to the same target. */
    private readonly cursors: ReadonlyMap<Source, PositionCursor | undefined>,
    private readonly rating: Rating,
    private readonly leaf: Leaf,
    private readonly context: QueryContext,
  ) {
    super();
    this.maxScore = rating.maxScore;
    for (const cursor of cursors.values()) this.cost += cursor?.cost ?? 0;
  }

  /** No candidate lies between `target` and this. */
  private earliest(source: Source, target: number): number {
    const { children, needs } = source;
    if (source.words) return this.cursors.get(source)?.seek(target) ?? END;
    let doc = needs ? target : END;
    for (let i = 0; i < (needs || children.length); i++) {
      doc = (needs ? Math.max : Math.min)(doc, this.earliest(children[i], target));
    }
    return doc;
  }

  seek(target: number): number {
    while (this.doc < target && (this.doc = target) < END) target = this.earliest(this.source, target);
    return this.doc;
  }

  private readonly read = (word: Source): Span[] => {
    const cursor = this.cursors.get(word);
    const spans: Span[] = [];
    if (cursor?.seek(this.doc) !== this.doc) return spans;
    const count = cursor.freq();
    cursor.positions((this.positions = grow(this.positions, count)), 0);
    for (let i = 0; i < count; i++) spans.push(wordAt(this.positions[i]));
    return spans;
  };

  override confirm(): boolean {
    if (this.countedDoc !== this.doc) {
      this.context.checkTime();
      const add = (freq: number, span: Span): number => Math.fround(freq + 1 / this.rating.distance(span));
      this.freq = spansOf(this.source, this.read).reduce(add, 0);
    }
    this.countedDoc = this.doc;
    return this.freq > 0;
  }

  score(): number {
    return this.rating.score(this.freq, this.leaf, this.doc);
  }
}

export function proximityWeight(context: QueryContext, source: Source, rating: Rating): Weight {
  const found = [...new Set(wordsOf(source))].map((word) => {
    const { field, terms } = word.words!;
    return [word, field ? terms.map((term) => context.searcher.findTerm(field.name, term)) : []] as const;
  });
  const scorer = (leaf: Leaf): ProximityScorer =>
    new ProximityScorer(
      source,
      new Map(found.map(([word, terms]) => [word, unionCursor(terms, leaf)])),
      rating,
      leaf,
      context,
    );
  return {
    scorer,
    explain(leaf, doc) {
      const matches = scorer(leaf);
      return matches.matches(doc) ? rating.explain(matches.freq, leaf, doc) : noMatch(rating.none);
    },
  };
}

/** The tokens of `field`, and of its fellow subfields, that take part in a match. `tokensOf` gives the document's tokens in any field. */
export function matchedTokens(
  source: Source,
  field: Field,
  tokensOf: (field: Field) => readonly PlacedToken[],
): PlacedToken[] {
  const tokens = new Map<Span, PlacedToken>();
  const spans = new Set(
    spansOf(source, ({ words }) => {
      const terms = new Set(words!.terms);
      return (words!.field ? tokensOf(words!.field) : []).flatMap((token) => {
        if (!terms.has(token.term)) return [];
        const span = wordAt(token.position);
        if (words!.field!.sourcePath === field.sourcePath) tokens.set(span, token);
        return span;
      });
    }),
  );
  // The loop reaches what it adds.
  for (const span of spans) for (const part of span.parts?.() ?? []) spans.add(part);
  return [...spans].flatMap((span) => tokens.get(span) ?? []);
}
