export interface TextQueries<_Doc> {}
