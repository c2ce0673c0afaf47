import { expected, type Options } from '../support/options.js';
import type { RequestPart } from './plan.js';

const MILLISECONDS: Readonly<Record<string, number>> = {
  nanos: 1e-6,
  micros: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
};

function readTimeout(request: Options): number {
  const value = request.get('timeout');
  const parts = typeof value === 'string' && /^(\d+)(nanos|micros|ms|[smhd])$/.exec(value);
  return parts ? +parts[1] * MILLISECONDS[parts[2]] : expected('a time such as "50ms"', value, request.at('timeout'));
}

export const timeoutPart: RequestPart = {
  order: -Infinity,
  prepare(context, request) {
    context.deadline = context.now + readTimeout(request);
  },
};
