import type { JSX } from 'preact';
import type { Problem } from '../../generated/api.ts';
import { Card, Icon } from './parts.tsx';

function Row({ problem: { kind, message, since } }: { problem: Problem }): JSX.Element {
  const date = new Date(since);
  const isToday = date.toDateString() === new Date().toDateString();
  return (
    <li class="problem">
      <Icon name="warning" />
      <p>{message}</p>
      <p class="quiet">
        <code>{kind}</code> since{' '}
        <time dateTime={date.toISOString()}>
          {isToday ? date.toLocaleTimeString() : date.toLocaleString()}
        </time>
      </p>
    </li>
  );
}

/** Shown only while there is a problem. The header tells when there is none. */
export function ProblemList({ problems }: { problems: readonly Problem[] }): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    <Card id="problems" title="Problems">
      <ul class="stack">
        {problems.map((problem) => (
          <Row key={`${problem.kind} ${problem.id}`} problem={problem} />
        ))}
      </ul>
    </Card>
  );
}

export function HealthBadge({ problems }: { problems: readonly Problem[] }): JSX.Element {
  const { length } = problems;
  return (
    <p aria-live="polite">
      {length === 0 ? (
        <span class="status health loaded">
          <Icon name="tick" /> Healthy
        </span>
      ) : (
        <a class="status health failed" href="#problems">
          <Icon name="warning" /> {length === 1 ? '1 problem' : `${length} problems`}
        </a>
      )}
    </p>
  );
}
