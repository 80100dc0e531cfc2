import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { shorten } from '../../common/text.ts';
import { ICONS, type IconName } from '../icons.ts';

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => unknown;
  disabled?: boolean;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="icon" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

interface CardProps {
  id: string;
  title: string;
  /** Beside the title. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ id, title, tools, children }: CardProps): JSX.Element {
  return (
    <section class="card" id={id} aria-labelledby={`${id}-title`}>
      <div class="heading">
        <h2 id={`${id}-title`}>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

interface ChoiceProps<Option> {
  label: string;
  options: readonly Option[];
  chosen: Option;
  choose: (option: Option) => void;
}

export function Choice<Option extends string>(props: ChoiceProps<Option>): JSX.Element {
  return (
    <div class="choice" role="group" aria-label={props.label}>
      {props.options.map((option) => (
        <button
          type="button"
          key={option}
          aria-pressed={option === props.chosen}
          onClick={() => props.choose(option)}
        >
          {option}
        </button>
      ))}
    </div>
  );
}

interface LineFormProps {
  label: string;
  placeholder: string;
  button: string;
  /** The text comes back into the input if this resolves to false. */
  submit: (text: string) => Promise<boolean>;
}

export function LineForm({ label, placeholder, button, submit }: LineFormProps): JSX.Element {
  async function send(form: HTMLFormElement): Promise<void> {
    const input = form.querySelector('input');
    if (!input) return;
    const text = input.value;
    // Emptied at once, the form cannot send the text twice.
    form.reset();
    if (!(await submit(text)) && input.value === '') input.value = text;
  }
  return (
    <form
      class="row grow"
      onSubmit={(event) => {
        event.preventDefault();
        void send(event.currentTarget);
      }}
    >
      <input class="grow" aria-label={label} placeholder={placeholder} required {...VERBATIM} />
      <button>{button}</button>
    </form>
  );
}

/** Shows the start of a long text, and the rest on request. */
export function LongText({ text, length }: { text: string; length: number }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  if (isWhole || text.length <= length) return <>{text}</>;
  return (
    <>
      {shorten(text, length)}{' '}
      <button type="button" class="more" onClick={() => setWhole(true)}>
        Show all {text.length.toLocaleString('en')} characters
      </button>
    </>
  );
}

/** A phone must not correct what goes to the box. */
export const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;
