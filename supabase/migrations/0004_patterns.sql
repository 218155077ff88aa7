create table veil.custom_pii_patterns (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  department_id uuid,
  user_id uuid,
  pattern_name text not null,
  pattern_type text not null check (pattern_type ~ '^[A-Z0-9_]+$'),
  regex_pattern text,
  keywords text[],
  redaction_strategy text not null default 'FULL'
    check (redaction_strategy in ('FULL', 'PARTIAL', 'HINT', 'TOKEN', 'NONE')),
  context_words text[] not null default '{}',
  validator text,
  keep_last integer not null default 4,
  severity text not null default 'low' check (severity in ('low', 'medium', 'high', 'critical')),
  category text not null default 'custom',
  description text,
  locked boolean not null default false,
  is_active boolean not null default true,
  generated_by_llm boolean not null default false,
  confidence_score double precision check (confidence_score between 0 and 1),
  -- The name's words without case or accents. The server folds them, so search needs no extension and no locale.
  search_words text[] not null default '{}',
  created_by uuid default veil.user_id(),
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  primary key (tenant_id, id),
  constraint patterns_department_fkey foreign key (tenant_id, department_id) references veil.departments on delete cascade,
  constraint patterns_user_fkey foreign key (tenant_id, user_id) references veil.users on delete cascade,
  constraint patterns_name_key unique nulls not distinct (tenant_id, user_id, department_id, pattern_name),
  check (department_id is null or user_id is null),
  check (regex_pattern is null or keywords is null)
);
create index on veil.custom_pii_patterns (tenant_id, department_id);

-- Examples may be real values. In a table of their own, the database can keep them from those who only read a pattern.
create table veil.pattern_examples (
  tenant_id uuid not null default veil.tenant_id(),
  pattern_id uuid not null,
  test_examples text[] not null default '{}',
  negative_examples text[] not null default '{}',
  known_examples text[] not null default '{}',
  primary key (tenant_id, pattern_id),
  foreign key (tenant_id, pattern_id) references veil.custom_pii_patterns on delete cascade
);

-- Only what the tenant has changed, so the rest follows the defaults of each release.
create table veil.settings (
  tenant_id uuid primary key default veil.tenant_id() references veil.tenants on delete cascade,
  changed jsonb not null
);

call veil.fence('veil.custom_pii_patterns');
call veil.fence('veil.pattern_examples');
call veil.fence('veil.settings');

-- A member cannot touch a locked pattern, even in their own scope: an admin put it there.
create function veil.may_edit_pattern(department_id uuid, user_id uuid, locked boolean) returns boolean
language sql stable
  return coalesce(
    veil.is_admin()
    or department_id = veil.managed_department_id()
    or (user_id = veil.user_id() and not locked)
    or (user_id is not null and user_id in (select veil.managed_user_ids())),
    false);

grant select, insert, update, delete on veil.custom_pii_patterns, veil.pattern_examples to veil_app;

-- A service key may fetch anyone's policy, so it reads every scope.
create policy read on veil.custom_pii_patterns for select to veil_app using (
  (select veil.is_admin() or veil.role() = 'service')
  or (department_id is null and user_id is null)
  or department_id = (select veil.department_id())
  or user_id = (select veil.user_id())
  or user_id in (select veil.managed_user_ids())
);
create policy add on veil.custom_pii_patterns for insert to veil_app
  with check ((select veil.is_admin()) or veil.may_edit_pattern(department_id, user_id, locked));
create policy change on veil.custom_pii_patterns for update to veil_app
  using ((select veil.is_admin()) or veil.may_edit_pattern(department_id, user_id, locked));
create policy remove on veil.custom_pii_patterns for delete to veil_app
  using ((select veil.is_admin()) or veil.may_edit_pattern(department_id, user_id, locked));

create policy manage on veil.pattern_examples to veil_app using (
  (select veil.is_admin())
  or exists (
    select from veil.custom_pii_patterns p
    where (p.tenant_id, p.id) = (pattern_examples.tenant_id, pattern_id)
      and veil.may_edit_pattern(p.department_id, p.user_id, p.locked)
  )
);

grant select, insert, update on veil.settings to veil_app;
create policy read on veil.settings for select to veil_app using (true);
create policy add on veil.settings for insert to veil_app with check ((select veil.is_admin()));
create policy change on veil.settings for update to veil_app using ((select veil.is_admin()));

insert into veil.migrations (version) values ('0004');
