export interface ProximityQueries<_Doc> {}
