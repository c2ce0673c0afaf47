import { expect } from 'vitest';
import { SearchError } from '../../src/support/errors.js';

/** The SearchError that `action` throws. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(SearchError);
    return error;
  }
  throw new Error('Nothing was refused.');
}
