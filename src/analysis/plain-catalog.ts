import type { Path } from '../support/errors.js';
import type { Options } from '../support/options.js';
import { missingPlugin, type Registry } from '../support/registry.js';
import { Analyzer } from './analyzer.js';
import { lowerCase } from './basic-parts.js';
import type { OpenCatalog } from './catalog.js';
import type { Token, TokenStream } from './token.js';
import { MAX_TOKEN_LENGTH, wordTokenizer } from './word-scanner.js';

/** The standard analyzer without the pipeline that would let it be changed. Its tokens all have the type `word`. */
export class PlainAnalyzer extends Analyzer {
  readonly perTerm = true;
  readonly asciiLength = MAX_TOKEN_LENGTH;
  readonly rawStream = wordTokenizer(MAX_TOKEN_LENGTH);
  readonly filterTerm = lowerCase;
  readonly normalize = lowerCase;

  stream(text: string, token: Token): TokenStream {
    const next = this.rawStream(text, token);
    return () => {
      const more = next();
      token.positionIncrement = +more;
      token.term = lowerCase(token.term);
      return more;
    };
  }
}

/** The catalog of the core alone. */
export const openPlainCatalog: OpenCatalog = (settings: Options, registry: Registry) => {
  const refuse = (path: Path): never => missingPlugin('customAnalysis', path);
  if (settings.has('analysis')) refuse(settings.at('analysis'));
  const standard = new PlainAnalyzer();
  return {
    registry,
    analyzer: (name, path) => (name === 'standard' || name === 'default' ? standard : refuse(path)),
    normalizer: (_, path) => refuse(path),
    defined() {},
  };
};
