import type { JSX } from 'preact';
import type { ConfigStatus } from '../../common/fleet.ts';
import { Card } from './parts.tsx';

interface Props {
  status: ConfigStatus;
  /** Why config.url cannot be read. */
  fault?: string;
}

/** What has become of the texts from a broker or from config.url. */
export function ConfigPanel({ status, fault }: Props): JSX.Element {
  const { hash, sources = {}, needs_restart: names = [] } = status;
  return (
    <Card id="layers" title="Configuration" tools={<code class="quiet">{hash}</code>}>
      <div class="stack">
        {Object.keys(sources).length === 0 && (
          <p class="quiet">No text lies over the box's file.</p>
        )}
        {Object.entries(sources).map(([source, { text, state, reason }]) => (
          <p key={source}>
            <code>{source}</code>: {state} <code class="quiet">{text}</code> {reason}
          </p>
        ))}
        {fault && <p>config.url cannot be read: {fault}.</p>}
        {names.length > 0 && <p class="quiet">Waiting for the next start: {names.join(', ')}</p>}
      </div>
    </Card>
  );
}
