import { floatText, type Reason } from '../support/explanation.js';
import type { SolrExplanation } from './types.js';

/** Solr prints these counts without a fraction. */
const COUNT = /^(n|N|docFreq|docCount), /;

const reworded = (description: string): string => description.replace('[PerFieldSimilarity]', '[SchemaSimilarity]');

export function explainText({ value, description, details }: Reason, indent = ''): string {
  const line = `${indent}${COUNT.test(description) ? value : floatText(value)} = ${reworded(description)}\n`;
  return line + details.map((detail) => explainText(detail, `${indent}  `)).join('');
}

export function explainTree({ matched, value, description, details }: Reason): SolrExplanation {
  const node = {
    match: matched,
    value: COUNT.test(description) ? value : +floatText(value),
    description: reworded(description),
  };
  return details.length ? { ...node, details: details.map(explainTree) } : node;
}
