import { type ReactNode, useEffect, useId } from 'react';
import { Icon } from './icon.js';

interface Titled {
  title: string;
  lead?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Screen({ title, lead, actions, back, children }: Titled & { back?: [string, string] }): ReactNode {
  useEffect(() => {
    document.title = `${title} · Veil`;
  }, [title]);
  return (
    <>
      <header className="screen-head">
        <div>
          {back && (
            <a className="back" href={back[0]}>
              <Icon name="back" />
              {back[1]}
            </a>
          )}
          <h1>{title}</h1>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </>
  );
}

/** With `flush` the content reaches the card's edges, as a table does. */
export function Card({ title, lead, actions, flush, children }: Titled & { flush?: boolean }): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {flush ? children : <div className="card-body stack">{children}</div>}
    </section>
  );
}

export const Tabs = (props: { label: string; base: string; current: string; tabs: [string, string][] }): ReactNode => (
  <nav className="tabs" aria-label={props.label}>
    {props.tabs.map(([name, text]) => (
      <a key={name} href={`#/${props.base}/${name}`} aria-current={name === props.current ? 'page' : undefined}>
        {text}
      </a>
    ))}
  </nav>
);

type Entries = { items: [label: string, value: ReactNode][] };

const entries = ({ items }: Entries): ReactNode =>
  items.map(
    ([label, value]) =>
      value != null && (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ),
  );

/** A row of headline figures. */
export const Figures = (props: Entries): ReactNode => <dl className="figures">{entries(props)}</dl>;

/** Labelled values, without those that are absent. */
export const Facts = (props: Entries): ReactNode => <dl className="facts">{entries(props)}</dl>;
