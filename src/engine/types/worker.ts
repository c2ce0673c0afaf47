import type { AnalyzeDetailResponse, AnalyzeRequest, AnalyzeResponse } from './analysis.js';
import type { AnyDocument } from './fields.js';
import type { Index, IndexDefinition } from './index.js';
import type { FeatureStore, Ltr } from './ltr.js';

/** A Web Worker, a Node worker thread, or a `MessagePort` of either. */
export interface Port {
  postMessage(message: unknown): void;
}

export interface ServeOptions {
  /** Functions of your own for the other side to call, such as one that saves the index. They may be asynchronous. */
  methods?: object;
  /** Where to listen, if not to the thread that started this one: a shared worker's port, for instance. */
  port?: Port;
}

type Promised<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

interface WorkerLtr extends Promised<Omit<Ltr, 'store' | 'createStore'>> {
  createStore(name: string): Promise<Promised<FeatureStore>>;
  store(name: string): Promised<FeatureStore>;
}

/** An index in a worker. It has the members of an index, and each gives a promise. Calls start in the order made. */
export type WorkerIndex<Doc = AnyDocument, Methods = unknown> = Promised<
  Omit<Index<Doc>, 'size' | 'definition' | 'analyze' | 'ltr' | 'toChunks'>
> &
  Promised<Methods> & {
    readonly size: Promise<number>;
    readonly definition: Promise<IndexDefinition>;
    readonly ltr: WorkerLtr;
    analyze(request: AnalyzeRequest & { explain: true }): Promise<AnalyzeDetailResponse>;
    analyze(request: AnalyzeRequest): Promise<AnalyzeResponse>;
    /** Ends the worker, or closes the port. Calls that have no answer yet fail with `aborted`. */
    close(): void;
  };
