import { expect, test } from 'vitest';
import { startCore } from '../testing/test-core.ts';

test("a second session of pages gets every feature's policy too, with filters of its own", async () => {
  const { sessions, hooks } = await startCore();
  const applied = [];
  const policyOf = (name) => async (session, requests) => {
    requests.addGuard({ allows: () => true });
    applied.push(`${name} on ${session.partition}`);
  };
  for (const name of ['a', 'b']) hooks.running.set(name, { onSession: policyOf(name) });

  for (const partition of ['first', 'second']) {
    const { session } = await sessions.createForPages(partition);
    expect(applied.splice(0)).toEqual(['a', 'b'].map((by) => `${by} on pages-${partition}`));
    expect(session.webRequest.onBeforeRequest).toHaveBeenCalledTimes(2);
  }
});
