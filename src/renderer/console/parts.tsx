import type { ComponentChildren, JSX } from 'preact';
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
}

export function IconButton({ icon, label, onClick }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="icon" aria-label={label} title={label} onClick={onClick}>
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
  /** The input is cleared if this resolves to true. */
  submit: (text: string) => Promise<boolean>;
}

export function LineForm({ label, placeholder, button, submit }: LineFormProps): JSX.Element {
  async function send(form: HTMLFormElement): Promise<void> {
    const input = form.querySelector('input');
    const text = input?.value ?? '';
    if ((await submit(text)) && input?.value === text) form.reset();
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

/** A phone must not correct what goes to the box. */
export const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;
