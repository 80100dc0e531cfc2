import { expect, test } from 'vitest';
import { settings, withPlayersTypes } from './settings.ts';

const typesFor = (player: string, types: string[]) =>
  withPlayersTypes({ video: { player, types } }).video.types;

test("the built-in player adds to the default types, also to a restarted browser's copy of them", () => {
  const defaults = [...settings.video.types.default];
  expect(typesFor('builtin', defaults)).toContain('webm');
  expect(typesFor('middleware', defaults)).toEqual(defaults);
  expect(typesFor('builtin', ['mp4'])).toEqual(['mp4']);
});
