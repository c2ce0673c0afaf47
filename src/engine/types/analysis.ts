import type { OneOrMany } from './fields.js';

/** A part by name, or by its definition. */
type AnalysisPart = string | { readonly type: string; readonly [option: string]: unknown };

export interface AnalyzeRequest {
  text: OneOrMany<string>;
  analyzer?: string;
  normalizer?: string;
  field?: string;
  char_filter?: readonly AnalysisPart[];
  tokenizer?: AnalysisPart;
  filter?: readonly AnalysisPart[];
  explain?: boolean;
}

export interface AnalyzedToken {
  token: string;
  start_offset: number;
  end_offset: number;
  type: string;
  position: number;
  /** Present if above 1. */
  positionLength?: number;
}

export interface AnalyzeResponse {
  tokens: AnalyzedToken[];
}
