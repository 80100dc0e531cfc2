import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { Animations } from './animations.ts';

async function animating() {
  const core = await startCore();
  const { id } = await core.open();
  const animate = (change, durationMs = 100) =>
    core.call('applyScene', { changes: [{ id, ...change }], durationMs });
  return { ...core, animate };
}

test('an animation is done when the compositor says so, and a change at once has none', async () => {
  const { animate, compositor, takeEvents } = await animating();
  expect(await animate({ y: 9 }, 0)).toMatchObject({ animationId: 0 });
  expect(await animate({ x: 9 })).toMatchObject({ animationId: 1 });
  expect(takeEvents()).toEqual([]);
  compositor.emit('animated', 1);
  expect(takeEvents()).toEqual(['ANIMATION_DONE 1 1 false']);
});

test('an animation is interrupted only once later changes have taken all its properties', async () => {
  const { animate, compositor, takeEvents } = await animating();
  await animate({ x: 9, opacity: 9 });
  await animate({ x: 9 }, 0);
  expect(takeEvents()).toEqual([]);
  await animate({ opacity: 50 });
  compositor.emit('animated', 1);
  expect(takeEvents()).toEqual(['ANIMATION_DONE 1 1 true']);
});

test("each named window's animation ends exactly once, whatever happens meanwhile", () => {
  const [id, serial] = [fc.integer({ min: 1, max: 3 }), fc.nat(20)];
  const properties = fc.subarray(['x', 'y', 'opacity'], { minLength: 1 });
  const step = fc.oneof(
    fc.record({ id, properties, isAnimated: fc.boolean(), isNamed: fc.boolean() }),
    fc.record({ finished: serial }),
    fc.record({ closed: id }),
  );
  const property = fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
    const [compositor, started, ended] = [new EventEmitter(), [], []];
    const publishAbout = (id, _name, { animation_id }) => ended.push(`${id} ${animation_id}`);
    const animations = new Animations(compositor, { publishAbout }, {});
    for (const [serial, step] of steps.entries()) {
      const { id, properties, isAnimated, isNamed, finished, closed } = step;
      if (closed) {
        const windows = [1, 2, 3].filter((id) => id !== closed).map((id) => ({ id }));
        animations.endClosed({ windows });
      } else if (id) {
        const named = new Map(isNamed ? [[id, properties]] : []);
        animations.note(id, properties, { named, motion: isAnimated && { serial } });
        if (isAnimated && isNamed) started.push(`${id} ${serial}`);
      } else compositor.emit('animated', finished);
    }
    for (const serial of steps.keys()) compositor.emit('animated', serial);
    expect(ended.toSorted()).toEqual(started.toSorted());
    expect([1, 2, 3].filter((id) => animations.isMoving(id))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});
