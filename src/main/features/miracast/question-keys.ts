import type { KeyHandler } from '../../core/input/key-router.ts';
import type { Card } from './card.ts';
import { BACK_KEYS, type Sink } from './sink.ts';

/** OK and back answer the card's question. The card lies above all else, and so is asked first. */
export const questionKeys = (card: Card, sink: Sink): KeyHandler => ({
  priority: 50,
  divertedKeys: () => (card.isAsking ? ['Enter', 'Escape'] : []),
  handle({ key, isTyped }, isRepeat) {
    const accepts = key === 'Enter' && !isTyped && card.question === 'open';
    const refuses = [...BACK_KEYS, 'Escape'].includes(key) && card.question !== undefined;
    if (!accepts && !refuses) return;
    if (isRepeat) return Promise.resolve();
    return Promise.resolve(accepts ? sink.accept() : sink.disconnect()).then(() => undefined);
  },
});
