export interface OrderHit<_Doc> {}
export interface OrderRequest<_Doc> {
  _source?: boolean;
}
export interface StructuredQueries<_Doc> {
  function_score?: object;
}
