// The inputs for a request's fields, as the proto describes them.
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { FieldSpec } from '../../../common/call-spec.ts';
import { Key } from '../../../common/key-codes.ts';
import { events } from '../../../generated/api.ts';
import { boxState } from '../connection.ts';
import { VERBATIM } from '../parts.tsx';
import { titleOf } from '../windows/names.ts';
import { isText, itemsOf, type Entries } from './entries.ts';

const WINDOW_FIELDS = ['id', 'parentId', 'above', 'below'];
const LONG_FIELDS = ['script', 'details', 'text'];

/** Numbers that the field is likely to want, with their names. */
function suggestionsFor({ name, type }: FieldSpec, entries: Entries): [number, string][] {
  if (WINDOW_FIELDS.includes(name))
    return (boxState.value?.windows ?? []).map((window) => [window.id, titleOf(window)]);
  if (name === 'key' && type === 'int64')
    return Object.entries(Key).map(([key, code]) => [code, key]);
  if (name === 'category')
    return [...new Map(events.map((one) => [one.category, one.categoryName]))];
  if (name !== 'eventId') return [];
  return events
    .filter(({ category }) => String(category) === entries.category)
    .map((one) => [one.eventId, one.name]);
}

interface Props {
  entries: Entries;
  change: (entries: Entries) => void;
}

function Field({ field, entries, change }: Props & { field: FieldSpec }): JSX.Element {
  const id = useId();
  const entry = entries[field.name];
  const common = {
    id,
    value: typeof entry === 'string' ? entry : '',
    'aria-describedby': `${id}-doc`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => {
      change({ ...entries, [field.name]: currentTarget.value });
    },
  };
  const placeholder = field.repeated ? 'with commas' : isText(field) ? 'text' : 'number';
  let input = <input {...common} {...VERBATIM} placeholder={placeholder} list={`${id}-list`} />;
  if (LONG_FIELDS.includes(field.name)) input = <textarea {...common} {...VERBATIM} rows={3} />;
  if (field.type === 'bool') {
    input = (
      <select {...common}>
        <option value="">{field.optional ? 'left out' : 'choose'}</option>
        <option>true</option>
        <option>false</option>
      </select>
    );
  }
  return (
    <div class={`field ${isText(field) ? 'text' : ''}`}>
      <label for={id}>{field.wireName}</label>
      {input}
      <datalist id={`${id}-list`}>
        {suggestionsFor(field, entries).map(([value, label]) => (
          <option key={value} value={value} label={label} />
        ))}
      </datalist>
      <p class="quiet" id={`${id}-doc`}>
        {field.doc.replace(/^Optional\. /, '')}
      </p>
    </div>
  );
}

function MessageList({ field, entries, change }: Props & { field: FieldSpec }): JSX.Element {
  const items = itemsOf(entries[field.name]);
  const setItems = (next: Entries[]): void => change({ ...entries, [field.name]: next });
  return (
    <div class="list">
      <p class="quiet">
        <code>{field.wireName}</code> {field.doc}
      </p>
      {items.map((item, index) => (
        <fieldset key={index}>
          <legend>
            {field.type} {index + 1}
          </legend>
          <Fields
            fields={field.fields ?? []}
            entries={item}
            isUnfolded
            change={(next) => setItems(items.with(index, next))}
          />
          {items.length > 1 && (
            <button type="button" onClick={setItems.bind(null, items.toSpliced(index, 1))}>
              Remove
            </button>
          )}
        </fieldset>
      ))}
      <button type="button" onClick={setItems.bind(null, [...items, {}])}>
        Add a {field.type}
      </button>
    </div>
  );
}

interface FieldsProps extends Props {
  fields: FieldSpec[];
  /** Shows the optional fields from the start. */
  isUnfolded?: boolean;
}

export function Fields({ fields, isUnfolded, ...props }: FieldsProps): JSX.Element {
  const show = (some: FieldSpec[]): JSX.Element => (
    <div class="fields">
      {some.map((field) => {
        const Editor = field.fields ? MessageList : Field;
        return <Editor key={field.name} field={field} {...props} />;
      })}
    </div>
  );
  const optional = fields.filter((field) => field.optional);
  const required = fields.filter((field) => !field.optional);
  return (
    <>
      {required.length > 0 && show(required)}
      {optional.length > 0 && (
        <details open={isUnfolded}>
          <summary>Optional: {optional.map(({ wireName }) => wireName).join(', ')}</summary>
          {show(optional)}
        </details>
      )}
    </>
  );
}
