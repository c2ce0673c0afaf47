import { SearchError } from '../support/errors.js';
import { accepted, type Cluster } from './cluster.js';

interface Step {
  /** Completes "By hand, you may need to". */
  readonly what: string;
  run(): Promise<unknown>;
}

/** What one publish has changed on a cluster, and how to take it back. None of this heeds the caller's signal. */
export class Changes {
  /** Part of every name that this publish makes up. */
  readonly token = `ranksmith-${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
  /** Oldest first. */
  readonly undo: Step[] = [];
  /** The paths of spare copies, which go once the move has succeeded or been taken back. */
  readonly scraps: string[] = [];

  constructor(readonly cluster: Cluster) {}

  deletion(path: string): Step {
    const what = `delete ${path}`;
    const run = async (): Promise<void> => {
      const answer = await this.cluster.ask('DELETE', path, undefined);
      if (answer.status !== 404) accepted(answer, what);
    };
    return { what, run };
  }

  /** Takes everything back, newest first, and throws `error`. A step that fails ends that, as the rest rely on it. */
  async rollBack(error: SearchError): Promise<never> {
    for (let step; (step = this.undo.at(-1)); this.undo.pop()) {
      try {
        await step.run();
      } catch {
        const steps = this.undo.map(({ what }) => what).reverse();
        const message = `${error.message}\nUndoing the move failed too. By hand, you may need to ${steps.join(', then ')}.`;
        throw Object.assign(new SearchError(error.code, message, { cause: error.cause }), { path: error.path });
      }
    }
    await this.tidy();
    throw error;
  }

  /** A spare copy that stays behind does no harm, so a failure here changes no outcome. */
  async tidy(): Promise<void> {
    for (const path of this.scraps)
      await this.deletion(path)
        .run()
        .catch(() => {});
  }
}
