// What has become of the latest actions.
import type { JSX } from 'preact';
import { messageOf } from '../../common/text.ts';
import type { ActionRequest, ActionResult } from '../../common/wall-messages.ts';
import { Observable, useObserved } from '../console/observable.ts';
import { IconButton } from '../console/parts.tsx';
import { act } from './fleet.ts';
import { countBoxes, formatCount, nameSome } from './words.ts';

const SHOWN_REASONS = 20;
const OUTCOMES = { failed: 'failed', silent: 'did not answer', skipped: 'left out' };

interface Outcome {
  label: string;
  text: string;
  others: ActionResult['others'];
  isWaiting?: true;
}

const outcomes = new Observable<Outcome[]>([]);

function summarize({ done, others }: ActionResult, total: number): string {
  const parts = Object.entries(OUTCOMES).flatMap(([outcome, word]) => {
    const count = others.reduce(
      (sum, one) => sum + (one.outcome === outcome ? one.ids.length : 0),
      0,
    );
    return count > 0 ? `${formatCount(count)} ${word}` : [];
  });
  return `${[`${formatCount(done)} of ${countBoxes(total)} done`, ...parts].join(', ')}.`;
}

export async function run(label: string, request: ActionRequest): Promise<void> {
  const total = request.ids.length;
  const waiting: Outcome = {
    label,
    text: `waiting for ${countBoxes(total)}…`,
    others: [],
    isWaiting: true,
  };
  outcomes.value = [...outcomes.value.filter(({ isWaiting }) => isWaiting), waiting];
  const ended = await act(request).then(
    (result) => ({ label, text: summarize(result, total), others: result.others }),
    (error: unknown) => ({ label, text: messageOf(error), others: [] }),
  );
  outcomes.value = [...outcomes.value.filter((one) => one !== waiting), ended];
}

export function Outcomes({ select }: { select: (ids: string[]) => void }): JSX.Element {
  const dismiss = (outcome: Outcome) =>
    (outcomes.value = outcomes.value.filter((one) => one !== outcome));
  return (
    <div class="outcomes" role="log" aria-label="Results">
      {useObserved(outcomes).map((outcome, index) => (
        <div key={index} class="outcome">
          <p>
            <b>{outcome.label}:</b> {outcome.text}
          </p>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(outcome)} />
          {outcome.others.slice(0, SHOWN_REASONS).map(({ outcome: kind, reason, ids }) => (
            <div key={kind + reason} class="reason">
              <p>
                <bdi class={kind === 'skipped' ? '' : 'failure'}>{reason}</bdi>{' '}
                <span class="quiet">{nameSome(ids)}</span>
              </p>
              <button onClick={() => select(ids)}>Select {formatCount(ids.length)}</button>
            </div>
          ))}
          {outcome.others.length > SHOWN_REASONS && (
            <p class="quiet">
              And {formatCount(outcome.others.length - SHOWN_REASONS)} other reasons.
            </p>
          )}
        </div>
      ))}
    </div>
  );
}
