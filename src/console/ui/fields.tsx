import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labelled<T> {
  label: string;
  hint?: string;
  /** The label is for screen readers only. */
  bare?: boolean;
  value: T;
  onChange: (value: T) => void;
}

type Props<Tag extends 'input' | 'textarea' | 'select', T = string> = Labelled<T> &
  Omit<ComponentProps<Tag>, 'value' | 'onChange'>;

/** Spelling services and form history would carry what is typed out of the page. */
export const PRIVATE = { spellCheck: false, autoComplete: 'off', autoCorrect: 'off', autoCapitalize: 'off' } as const;

type Control = (ties: { id: string; 'aria-describedby'?: string }) => ReactNode;

function Field(props: Pick<Labelled<never>, 'label' | 'hint' | 'bare'> & { children: Control }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={props.bare ? 'unseen' : undefined}>
        {props.label}
      </label>
      {props.children({ id, 'aria-describedby': props.hint && `${id}-hint` })}
      {props.hint && <small id={`${id}-hint`}>{props.hint}</small>}
    </div>
  );
}

export const TextField = ({ label, hint, bare, onChange, ...rest }: Props<'input'>): ReactNode => (
  <Field {...{ label, hint, bare }}>
    {(ties) => <input {...PRIVATE} {...ties} {...rest} onChange={(event) => onChange(event.target.value)} />}
  </Field>
);

export const TextArea = ({ label, hint, bare, onChange, ...rest }: Props<'textarea'>): ReactNode => (
  <Field {...{ label, hint, bare }}>
    {(ties) => <textarea rows={3} {...PRIVATE} {...ties} {...rest} onChange={(e) => onChange(e.target.value)} />}
  </Field>
);

export function Select<T extends string>(props: Props<'select', T> & { options?: [T, string][] }): ReactNode {
  const { label, hint, bare, onChange, options, children, ...rest } = props;
  return (
    <Field {...{ label, hint, bare }}>
      {(ties) => (
        <select {...ties} {...rest} onChange={(event) => onChange(event.target.value as T)}>
          {options?.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
          {children}
        </select>
      )}
    </Field>
  );
}

export function Switch({ label, hint, bare, value, onChange, disabled }: Props<'input', boolean>): ReactNode {
  const id = useId();
  return (
    <div className="switch">
      <input
        type="checkbox"
        role="switch"
        id={id}
        aria-describedby={hint && `${id}-hint`}
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      <div className={bare ? 'unseen' : undefined}>
        <label htmlFor={id}>{label}</label>
        {hint && <small id={`${id}-hint`}>{hint}</small>}
      </div>
    </div>
  );
}

export function Segments<T extends string>(props: Labelled<T> & { options: [T, string][] }): ReactNode {
  const name = useId();
  return (
    <fieldset className="field">
      <legend className={props.bare ? 'unseen' : undefined}>{props.label}</legend>
      <div className="segments">
        {props.options.map(([value, text]) => (
          <label key={value}>
            <input type="radio" name={name} checked={value === props.value} onChange={() => props.onChange(value)} />
            {text}
          </label>
        ))}
      </div>
      {props.hint && <small>{props.hint}</small>}
    </fieldset>
  );
}

export const Form = ({ onSubmit, ...rest }: { onSubmit: () => void } & ComponentProps<'form'>): ReactNode => (
  <form
    className="stack"
    {...rest}
    onSubmit={(event) => {
      event.preventDefault();
      event.stopPropagation();
      onSubmit();
    }}
  />
);

export const linesOf = (text: string): string[] => [...new Set(text.split('\n').flatMap((line) => line.trim() || []))];
