import { expect, test } from 'vitest';
import { tokensIn } from './entered-token.ts';

test.each([
  ' a+b/c= ',
  '\ta+b/c=\u00a0\u200b',
  'a b/c= ',
  'a+b /c=',
  '"a+b/c="',
  'http://127.0.0.1:8080/?token=a+b/c=#events',
  'The console is at https://[::1]:1/?x=1&token=a%2Bb%2Fc%3D ',
])('%j holds the token', (entered) => {
  expect(tokensIn(entered)).toContain('a+b/c=');
});
