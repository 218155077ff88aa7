import type { ComponentProps, ReactNode } from 'react';
import { PRIVATE } from './fields.js';
import { type Mark, Marked } from './marked.js';

type Props = { value: string; marks: readonly Mark[]; onChange: (value: string) => void } & Omit<
  ComponentProps<'textarea'>,
  'onChange'
>;

/** A plain textarea over a copy of its text that holds the highlights. Both grow together, and their box scrolls. */
export const MarkedEditor = ({ value, marks, onChange, ...rest }: Props): ReactNode => (
  <div className="editor">
    <div>
      <pre aria-hidden="true">
        <Marked text={`${value}\n`} marks={marks} />
      </pre>
      <textarea {...PRIVATE} {...rest} value={value} onChange={(event) => onChange(event.target.value)} />
    </div>
  </div>
);
