import type { ReactNode } from 'react';
import { explain } from '../language/failures.js';
import { words } from '../language/terms.js';
import type { Paged } from '../state/pages.js';
import type { Loaded } from '../state/load.js';
import { Button } from './button.js';
import { Icon, type IconName } from './icon.js';

const NOTICE_ICONS = { info: 'info', good: 'check', warn: 'alert', bad: 'alert' } as const;

export const Notice = (props: {
  tone: keyof typeof NOTICE_ICONS;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode => (
  <div className={`notice ${props.tone}`} role={props.tone === 'bad' ? 'alert' : 'status'}>
    <Icon name={NOTICE_ICONS[props.tone]} />
    <div>{props.children}</div>
    {props.action}
  </div>
);

export function Failure({ error, retry }: { error: unknown; retry?: () => void }): ReactNode {
  if (error === undefined) return null;
  const { title, detail } = explain(error);
  return (
    <Notice tone="bad" action={retry && <Button onClick={retry}>{words.retry}</Button>}>
      <strong>{title}</strong>
      {detail && <p lang="en">{detail}</p>}
    </Notice>
  );
}

export const Empty = (props: { icon: IconName; title: string; text?: string; children?: ReactNode }): ReactNode => (
  <div className="empty">
    <Icon name={props.icon} />
    <strong>{props.title}</strong>
    {props.text && <p>{props.text}</p>}
    {props.children}
  </div>
);

export const Loading = (): ReactNode => (
  <div className="skeleton" role="status" aria-label={words.loading} aria-busy="true">
    <span />
    <span />
    <span />
  </div>
);

/** Shows what was loaded, or why it is not there. */
export function Await<T>({ loaded, children }: { loaded: Loaded<T>; children: (data: T) => ReactNode }): ReactNode {
  if (loaded.error !== undefined) return <Failure error={loaded.error} retry={loaded.reload} />;
  return loaded.data === undefined ? <Loading /> : children(loaded.data);
}

export const More = ({ of }: { of: Pick<Paged<unknown>, 'more'> & { loading?: boolean } }): ReactNode =>
  of.more && (
    <div className="more">
      <Button kind="quiet" busy={of.loading} onClick={of.more}>
        {words.more}
      </Button>
    </div>
  );
