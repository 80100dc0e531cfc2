import { expect, test, vi } from 'vitest';
import { Interceptor } from './interceptor.ts';

test.each([
  [['GoHome'], 'BrowserHome', 'GoHome'],
  [['BrowserBack'], 'GoBack', 'BrowserBack'],
  [['BrowserBack', 'GoBack'], 'GoBack', 'GoBack'],
  [['GoHome'], 'GoBack', undefined],
  [['a'], 'A', undefined],
])('with %j, the middleware knows %s as %s', (names, key, name) => {
  const interceptor = new Interceptor({});
  interceptor.intercept(names, false);
  expect(interceptor.nameOf(key)).toBe(name);
});

test('a list replaces the one before, unless it has a wrong name', () => {
  const changed = vi.fn();
  const interceptor = new Interceptor({}).on('changed', changed);
  interceptor.intercept(['a'], true);
  interceptor.intercept(['b'], false);
  expect(() => interceptor.intercept(['Enter', 'Powr'], true)).toThrow(/as Power, not "Powr"/);
  expect([[...interceptor.names], interceptor.wantsReleases]).toEqual([['b'], false]);
  expect(changed).toHaveBeenCalledTimes(2);
});

test.each([
  [false, ['down']],
  [true, ['down', 'up']],
])('with releases %s, it publishes %j', (releases, actions) => {
  const published = [];
  const interceptor = new Interceptor({ publish: (...event) => published.push(event) });
  interceptor.intercept(['a'], releases);
  for (const action of ['down', 'up']) interceptor.publish({ key: 'a', action });
  expect(published).toEqual(actions.map((action) => ['INPUT_EV_KEY', 'a', { key: 'a', action }]));
});
