import type { JSX } from 'preact';
import type { LanguageStatus } from '../../common/console-messages.ts';
import { act } from './api.ts';
import { Card, LineForm } from './parts.tsx';

async function reset(): Promise<void> {
  await act('setLanguage', { language: '' });
  await act('setTimeZone', { zone: '' });
}

export function LanguagePanel({ status }: { status: LanguageStatus }): JSX.Element {
  const { language, textLanguage, timeZone } = status;
  const tools = (
    <>
      <span class="quiet grow">
        {language || 'as the environment'} · texts in {textLanguage} ·{' '}
        {timeZone || "the system's time"}
      </span>
      <button type="button" onClick={() => void reset()}>
        As configured
      </button>
    </>
  );
  return (
    <Card id="locale" title="Locale" tools={tools}>
      <div class="row wrapping">
        <LineForm
          label="Tag for texts and pages"
          placeholder="de, pt-BR, ar…"
          button="Use tag"
          submit={(tag) => act('setLanguage', { language: tag })}
        />
        <LineForm
          label="Time zone"
          placeholder="Europe/Paris"
          button="Use zone"
          submit={(zone) => act('setTimeZone', { zone })}
        />
      </div>
    </Card>
  );
}
