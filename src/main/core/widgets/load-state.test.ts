import { expect, test, vi } from 'vitest';
import { useFakeTime } from '../../testing/time-and-log.ts';
import { failureOfNetwork, failureOfStatus } from './load-state.ts';

test('a status below 400 is no failure', () => {
  for (const status of [-1, 200, 304, 399]) expect(failureOfStatus(status, '')).toBeUndefined();
});

test.each([
  [400, undefined],
  [404, undefined],
  [500, undefined],
  [502, 'unreachable'],
  [503, 'unreachable'],
  [504, 'unreachable'],
])('HTTP %i is a failure of the kind %s', (status, kind) => {
  const cause = `HTTP ${status} Text`;
  expect(failureOfStatus(status, 'Text')).toEqual({ is: 'failed', cause, kind, status });
});

test.each([
  ['ERR_CONNECTION_REFUSED', 'unreachable'],
  ['ERR_NAME_NOT_RESOLVED', 'unreachable'],
  ['ERR_EMPTY_RESPONSE', 'unreachable'],
  ['ERR_FILE_NOT_FOUND', 'unreachable'],
  ['ERR_CERT_AUTHORITY_INVALID', 'unreachable'],
  ['ERR_BLOCKED_BY_CLIENT', 'refused'],
  ['ERR_UNSAFE_PORT', 'refused'],
  ['ERR_UNKNOWN_URL_SCHEME', 'refused'],
  ['ERR_INVALID_AUTH_CREDENTIALS', 'refused'],
  ['ERR_CACHE_MISS', 'refused'],
])('%s is %s', (cause, kind) => {
  expect(failureOfNetwork(cause)).toEqual({ is: 'failed', cause, kind });
});

test("a certificate's wrong date names the clock's", () => {
  useFakeTime();
  vi.setSystemTime(0);
  expect(failureOfNetwork('ERR_CERT_DATE_INVALID').cause).toContain('not valid on 1970-01-01');
});
