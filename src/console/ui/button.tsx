import type { ComponentProps, ReactNode } from 'react';
import { Icon, type IconName } from './icon.js';

interface Look {
  kind?: 'primary' | 'plain' | 'quiet' | 'danger';
  icon?: IconName;
}

export function Button(props: Look & { busy?: boolean } & ComponentProps<'button'>): ReactNode {
  const { kind = 'plain', icon, busy, children, ...rest } = props;
  return (
    <button type="button" className={`button ${kind}`} aria-busy={busy} {...rest}>
      {busy ? <span className="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export const IconButton = ({ label, ...rest }: Look & { label: string } & ComponentProps<'button'>): ReactNode => (
  <Button className="button quiet square" aria-label={label} title={label} {...rest} />
);

export const LinkButton = ({ kind = 'plain', icon, children, ...rest }: Look & ComponentProps<'a'>): ReactNode => (
  <a className={`button ${kind}`} {...rest}>
    {icon && <Icon name={icon} />}
    {children}
  </a>
);
