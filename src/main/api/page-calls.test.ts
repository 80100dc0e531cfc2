import { expect, test } from 'vitest';
import { Code } from '../../common/codes.ts';
import { Eraser } from '../storage/erase.ts';
import { pageCalls } from './page-calls.ts';

// The real Chromium cannot be made to fail at this, so here alone the session is a stand-in.
test('deleteUserData names the cause when erasing fails', async () => {
  const session = new Proxy({}, { get: () => () => Promise.reject(new Error('disk gone')) });
  const eraser = new Eraser(
    session,
    { all: () => [], on: () => undefined },
    {},
    { refuseLateCookies: () => undefined },
  );
  const { deleteUserData } = pageCalls({ eraser });
  await expect(deleteUserData()).rejects.toMatchObject({
    code: Code.ERR_COULD_NOT_DELETE_USERDATA,
    message: expect.stringContaining('disk gone'),
  });
});
