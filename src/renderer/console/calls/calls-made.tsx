// Every call that this page has made, by a form or a control, with its result and as code.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Code, codeName } from '../../../common/codes.ts';
import { shorten } from '../../../common/text.ts';
import { KEPT_CALLS, madeCalls, type MadeCall } from '../api.ts';
import { useObserved } from '../observable.ts';
import { Card, Choice, LongText } from '../parts.tsx';
import { asC } from '../snippets/c.ts';
import { asCurl, asMullionctl } from '../snippets/shell.ts';
import { asTypeScript } from '../snippets/typescript.ts';

const LANGUAGES = ['C', 'TypeScript', 'mullionctl', 'curl'] as const;
type Language = (typeof LANGUAGES)[number];

const WRITERS: Record<Language, (call: MadeCall) => string> = {
  C: ({ spec, request }) => asC(spec, request),
  TypeScript: ({ spec, request }) => asTypeScript(spec, request),
  mullionctl: ({ spec, request }) => asMullionctl(spec, request),
  curl: ({ spec, request }) => asCurl(spec, request, new URL('api', location.href).href),
};

const SHOWN_RESULT_LENGTH = 20_000;
const SUMMARY_LENGTH = 100;

async function copy(element: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(element.textContent);
  } catch {
    getSelection()?.selectAllChildren(element);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- plain HTTP has no other way
    document.execCommand('copy');
  }
}

function save(json: string): void {
  const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'result.json' }).click();
  URL.revokeObjectURL(href);
}

function Snippet({
  call,
  language,
  choose,
}: {
  call: MadeCall;
  language: Language;
  choose: (language: Language) => void;
}): JSX.Element {
  const code = useRef<HTMLPreElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => setCopied(false), [call.serial, language]);
  return (
    <>
      <div class="row wrapping apart">
        <Choice label="Language" options={LANGUAGES} chosen={language} choose={choose} />
        <button
          type="button"
          onClick={() => {
            if (code.current) void copy(code.current).then(setCopied.bind(null, true));
          }}
        >
          {isCopied ? 'Copied' : 'Copy'}
        </button>
      </div>
      <pre ref={code} role="group" aria-label="The call as code" tabIndex={0}>
        {WRITERS[language](call)}
      </pre>
    </>
  );
}

function Result({ reply }: { reply: NonNullable<MadeCall['reply']> }): JSX.Element {
  const { code, message, png, jpeg, ...outputs } = reply;
  const [type, bytes] = png === undefined ? ['jpeg', jpeg] : ['png', png];
  const picture = typeof bytes === 'string' && `data:image/${type};base64,${bytes}`;
  const indent = Object.keys(outputs).length > 1 || 'events' in outputs ? 2 : 0;
  const text = JSON.stringify(outputs, null, indent);
  return (
    <>
      {message && <p class={code < 0 ? 'failure' : ''}>{message}</p>}
      {picture && (
        <a href={picture} download={`screenshot.${type}`}>
          <img src={picture} alt="Save the screenshot" />
        </a>
      )}
      {text.length > SHOWN_RESULT_LENGTH && (
        <p class="quiet">
          The result is long, and cut at first.{' '}
          <button type="button" class="more" onClick={() => save(text)}>
            Save all of it
          </button>
        </p>
      )}
      {Object.keys(outputs).length > 0 && (
        <pre role="group" aria-label="The result" tabIndex={0}>
          <LongText text={text} length={SHOWN_RESULT_LENGTH} />
        </pre>
      )}
    </>
  );
}

function Summary({
  call: { spec, request, reply, milliseconds },
}: {
  call: MadeCall;
}): JSX.Element {
  const { code = Code.INF_NOT_FINALIZED } = reply ?? {};
  const tone = code < 0 ? 'failed' : code === Code.SUCCESS ? 'loaded' : 'loading';
  return (
    <>
      <code>{spec.name}</code>
      <span class="quiet grow cut">
        {shorten(JSON.stringify(Object.values(request)).slice(1, -1), SUMMARY_LENGTH)}
      </span>
      <span class={`badge ${tone}`}>{reply ? codeName(code) : 'waiting'}</span>
      <span class="quiet time">
        {milliseconds !== undefined && `${milliseconds.toFixed(1)} ms`}
      </span>
    </>
  );
}

export function CallsMade(): JSX.Element {
  const calls = useObserved(madeCalls);
  const [language, setLanguage] = useState<Language>('C');
  // A choice holds until the next call.
  const [choice, setChoice] = useState({ serial: 0, latest: 0 });
  const latest = calls[0]?.serial ?? 0;
  const chosen = calls.find(
    ({ serial }) => serial === (choice.latest === latest ? choice.serial : latest),
  );
  return (
    <Card id="calls-made" title="Calls made">
      {!chosen && <p class="quiet">Whatever you do here is a call, and can be copied as code.</p>}
      {chosen && (
        <div class="stack">
          <ol class="scroller short" key={latest}>
            {calls.map((call) => (
              <li key={call.serial}>
                <button
                  type="button"
                  class="row made"
                  aria-pressed={call === chosen}
                  onClick={setChoice.bind(null, { serial: call.serial, latest })}
                >
                  <Summary call={call} />
                </button>
              </li>
            ))}
            {latest > KEPT_CALLS && (
              <li class="quiet">The oldest {latest - KEPT_CALLS} have been discarded.</li>
            )}
          </ol>
          {chosen.reply && <Result key={chosen.serial} reply={chosen.reply} />}
          <Snippet call={chosen} language={language} choose={setLanguage} />
        </div>
      )}
    </Card>
  );
}
