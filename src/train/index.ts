export { judgmentsFromClicks, type ClickJudgment, type ClickOptions, type ClickSession } from './clicks.js';
export { compare, type Comparison } from './compare.js';
export type { TrainingQuery, TrainingRow, TrainingSet } from './data.js';
export { evaluate, evaluateRun, type Evaluation, type RunEntry } from './evaluate.js';
export { readJudgments, writeJudgments, type ReadJudgmentsOptions } from './files/judgments.js';
export { readLetor, writeGroups, writeLetor, type ReadLetorOptions } from './files/letor.js';
export { readRun, writeRun } from './files/runs.js';
export { compareInterleaved, interleave, type Interleaving } from './interleave.js';
export type { Judgment } from './judgments.js';
export { buildTrainingSet, buildTrainingSetAsync, type BuildOptions, type BuiltTrainingSet } from './live/build.js';
export { evaluateSearch, type SearchEvaluation } from './live/evaluate-search.js';
export { rankEval, type RankEvalRequest, type RankEvalResponse } from './live/rank-eval.js';
export type { Ranker } from './live/ranker.js';
export type { MetricOptions } from './metrics.js';
export { writeReport, type ReportContent } from './report/report.js';
export { crossValidate, splitQueries } from './split.js';
export { summarize, type FeatureSummary, type TrainingSummary } from './summary.js';
export {
  train,
  trainAsync,
  type Algorithm,
  type TrainedModel,
  type TrainOptions,
  type TrainProgress,
} from './train.js';
