export interface StorageMembers<_Doc> {
  /** A snapshot for `loadIndex`: the definition, documents, feature sets and models. */
  toBytes(): Uint8Array;
}
