import { matchNone } from '../../query/constant.js';
import { TermQuery } from '../../query/term-query.js';
import { parseBoost, parseFunctionQuery, parseFunctionRange } from '../functions/queries.js';
import type { Parser, Parsing } from '../request.js';
import { words } from '../scanner.js';
import { Clauses, withMinimum, type Clause } from './clauses.js';
import { parseDisMax } from './dismax.js';
import { parseEDisMax } from './edismax.js';
import { FieldQueries } from './field-queries.js';
import { parseGeoFilter } from './geo.js';
import { parseLucene } from './lucene.js';
import { parseMoreLikeThis } from './more-like-this.js';

/** The queries on the field that the local parameter `f` names. */
function onField({ request, local, path }: Parsing): FieldQueries {
  return new FieldQueries(request, request.schema.get(local.required('f'), path), path);
}

const parseTerms: Parser = (parsing) => {
  const { text, local } = parsing;
  const separator = local.get('separator') ?? ',';
  const values = separator === ' ' ? (text.match(/\S+/g) ?? []) : text.split(separator);
  const queries = onField(parsing);
  return text ? queries.terms(values) : matchNone('');
};

const parseBool: Parser = ({ request, local, path }) => {
  const excluded = words(local.all('excludeTags'));
  const kinds = { must: '+', must_not: '-', should: '', filter: '#' } as const;
  const clauses = Object.entries(kinds).flatMap(([name, occur]) =>
    local.filled(name).flatMap((text): Clause[] => {
      const parsing = request.open(text, path);
      const query = words(parsing.local.all('tag')).some((tag) => excluded.includes(tag))
        ? undefined
        : request.run(parsing);
      return query ? [[occur, query]] : [];
    }),
  );
  return withMinimum(new Clauses(clauses), local.get('mm') ?? '0');
};

export function queryParsers(): Record<string, Parser> {
  return {
    lucene: parseLucene,
    dismax: parseDisMax,
    edismax: parseEDisMax,
    func: parseFunctionQuery,
    frange: parseFunctionRange,
    boost: parseBoost,
    bool: parseBool,
    terms: parseTerms,
    geofilt: parseGeoFilter,
    bbox: parseGeoFilter,
    mlt: parseMoreLikeThis,
    query: ({ request, text, local, path }) => request.parse(text, path, local.get('defType')),
    field: (parsing) => onField(parsing).text(parsing.text, { phrase: true }),
    term: (parsing) => onField(parsing).term(parsing.text),
    prefix: (parsing) => onField(parsing).prefix(parsing.text, !!parsing.text),
    raw({ request, local, text, path }) {
      const { field } = request.schema.get(local.required('f'), path);
      return field.layout ? new TermQuery(field, text) : matchNone(`${field.name} has no terms`);
    },
  };
}
