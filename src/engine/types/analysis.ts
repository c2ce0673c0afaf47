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

/** The tokens as they leave one stage. */
export interface AnalysisStage {
  name: string;
  tokens: (AnalyzedToken & { bytes: string; keyword?: boolean; termFrequency: number })[];
}

/** The answer to `explain: true`. A custom analyzer shows each of its stages, and a built-in one has `analyzer`. */
export interface AnalyzeDetailResponse {
  detail: {
    custom_analyzer: boolean;
    analyzer?: AnalysisStage;
    charfilters?: { name: string; filtered_text: string[] }[];
    tokenizer?: AnalysisStage;
    tokenfilters?: AnalysisStage[];
  };
}
