export interface FindMembers<_Doc> {}
