export interface LtrHit {}
export interface LtrQueries<_Doc> {}
export interface LtrRequest {}
export interface LtrMembers<_Doc> {}
