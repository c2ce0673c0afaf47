import { lowerCase } from '../basic-parts.js';
import { normalizing, type Configured } from '../streams.js';
import type { TokenFilter } from '../token.js';
import { readWordSet } from './words.js';

export const FRENCH_ARTICLES = 'l,m,t,qu,n,s,j,d,c,jusqu,quoiqu,lorsqu,puisqu';

function withoutArticle(isArticle: (start: string) => boolean): TokenFilter {
  return normalizing((term) => {
    const at = term.search(/['’]/);
    return at >= 0 && isArticle(term.slice(0, at)) ? term.slice(at + 1) : term;
  });
}

/** Removes any of the comma-separated articles, in any case, and its apostrophe. */
export function eliding(articles: string): TokenFilter {
  const known = new Set(articles.split(','));
  return withoutArticle((start) => known.has(lowerCase(start)));
}

export const elision: Configured = {
  options: ['articles', 'articles_case'],
  create: (options, context) =>
    withoutArticle(readWordSet(options, context, 'articles', 'articles_case', FRENCH_ARTICLES)),
};
