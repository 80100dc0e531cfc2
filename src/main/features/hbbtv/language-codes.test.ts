import { expect, test } from 'vitest';
import { threeLetterCode } from './language-codes.ts';

test('a tag gives its code of three letters', () => {
  const tags = ['', 'fr', 'de-CH', 'zh-Hant', 'fil', 'zu'];
  expect(tags.map(threeLetterCode).join(' ')).toBe('eng fra deu zho fil und');
});
