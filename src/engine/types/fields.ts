/** The document type of an index that was given none. */
export type AnyDocument = Record<string, unknown>;

/** What may be added: with no document type, any object. */
export type Accepted<Doc> = string extends keyof Doc ? object : Doc;

export type DocumentId = string | number;
export type FieldValue = string | number | boolean | Date;
export type OneOrMany<T> = T | readonly T[];

type Item<T> = T extends readonly (infer Element)[] ? Item<Element> : NonNullable<T>;

/** The dotted paths of a document type, to four levels. */
export type FieldPath<Doc, Depth extends unknown[] = []> = Depth['length'] extends 4
  ? never
  : {
      [Key in keyof Doc & string]-?:
        | Key
        | (Item<Doc[Key]> extends FieldValue ? never : `${Key}.${FieldPath<Item<Doc[Key]>, [...Depth, 0]>}`);
    }[keyof Doc & string];

/** A field in a request. Editors offer the document's paths; subfields, `copy_to` targets and `title^2` pass too. */
export type FieldName<Doc> = FieldPath<Doc> | (string & {});

/** An object keyed by field. */
export type ByField<Doc, Value> = { readonly [Field in FieldPath<Doc>]?: Value } & {
  readonly [field: string]: Value | undefined;
};

export type DeepPartial<T> = T extends FieldValue | readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> | null }
    : T;
