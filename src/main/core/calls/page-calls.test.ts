import { expect, test } from 'vitest';
import { Code } from '../../../common/codes.ts';
import { PageStorage } from '../storage/page-storage.ts';
import { pageCalls } from './page-calls.ts';

// The real Chromium cannot be made to fail at this, so here alone the session is a stub.
test('deleteUserData names the cause when erasing fails', async () => {
  const stub = { storagePath: null, webRequest: { onSendHeaders: () => undefined } };
  const session = new Proxy(stub, {
    get: (known, name) =>
      name in known ? known[name] : () => Promise.reject(new Error('disk gone')),
  });
  const storage = new PageStorage({ all: () => [], on: () => undefined });
  await storage.add(session, { addRewriter: () => () => undefined });
  await expect(pageCalls({ storage }).deleteUserData()).rejects.toMatchObject({
    code: Code.ERR_COULD_NOT_DELETE_USERDATA,
    message: expect.stringContaining('disk gone'),
  });
});
