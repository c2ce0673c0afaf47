import { SearchError, type ErrorCode, type Path } from '../support/errors.js';

/** What stands in the way of a move. All of it is gathered first, so that one error names it all. */
export class Obstacles {
  private readonly found: { code: ErrorCode; text: string; path: Path }[] = [];

  add(text: string, path: Path, code: ErrorCode = 'unsupported'): void {
    this.found.push({ code, text, path });
  }

  check(): void {
    if (!this.found.length) return;
    const [{ code, path }] = this.found;
    const lines = new Set(this.found.map(({ text }) => `\n- ${text}`));
    throw new SearchError(code, `The index cannot move, and nothing was written.${[...lines].join('')}`, { path });
  }
}
