export interface PageHit<_Doc> {}
export interface PageRequest<_Doc> {}
export interface PageResponse<_Doc> {}
export interface PageMembers<_Doc> {}
