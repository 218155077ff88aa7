create table veil.reviews (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null,
  -- Whose policy applied, and whose review it therefore is.
  user_id uuid,
  department_id uuid,
  -- Null for a service key.
  created_by uuid default veil.user_id(),
  created_at timestamptz not null default now(),
  expires_at timestamptz not null default now() + interval '24 hours',
  span_count integer not null,
  -- Encrypted: until it is applied the text and its spans, and from then on the result and the decisions.
  original bytea,
  result bytea,
  applied_at timestamptz,
  redacted_hash text,
  primary key (tenant_id, id),
  check ((original is null) = (applied_at is not null) and (result is null) = (applied_at is null))
);
create index on veil.reviews (tenant_id, user_id, id);
create index on veil.reviews (expires_at);
-- Ciphertext does not compress.
alter table veil.reviews alter original set storage external, alter result set storage external;

-- What was decided, by day (UTC). It outlives the reviews, and holds no text.
create table veil.review_totals (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  bucket timestamptz not null default date_bin('24 hours', now(), 'epoch'),
  user_id uuid,
  department_id uuid,
  pattern_id uuid,
  approved bigint not null,
  rejected bigint not null,
  added bigint not null,
  detection_type text not null,
  -- The built-in rule. A custom pattern is known by its id, since its name can change.
  rule text,
  constraint review_totals_key unique nulls not distinct
    (tenant_id, bucket, user_id, department_id, detection_type, rule, pattern_id)
);

call veil.fence('veil.reviews');
call veil.fence('veil.review_totals');

create function veil.may_review(user_id uuid, department_id uuid, created_by uuid) returns boolean
language sql stable parallel safe
  return veil.is_admin() or department_id = veil.managed_department_id() or user_id = veil.user_id()
    or (veil.role() = 'service' and created_by is null);

-- A review is out of reach from the moment it expires, whenever the job gets to delete it. It is applied only once.
grant select, insert, delete, update (original, result, applied_at, redacted_hash) on veil.reviews to veil_app;
create policy read on veil.reviews for select to veil_app
  using (expires_at > now() and veil.may_review(user_id, department_id, created_by));
create policy add on veil.reviews for insert to veil_app with check (
  created_by is not distinct from (select veil.user_id()) and expires_at <= now() + interval '24 hours'
  and ((select veil.is_admin() or veil.role() = 'service')
    or (user_id = (select veil.user_id()) and department_id is not distinct from (select veil.department_id())))
);
create policy apply on veil.reviews for update to veil_app
  using (applied_at is null and expires_at > now() and veil.may_review(user_id, department_id, created_by))
  with check (applied_at is not null);
create policy remove on veil.reviews for delete to veil_app using (veil.may_review(user_id, department_id, created_by));

grant select (expires_at), delete on veil.reviews to veil_system;
create policy system on veil.reviews to veil_system using (expires_at <= now());

grant select, insert, update, delete on veil.review_totals to veil_app;
create policy read on veil.review_totals for select to veil_app using (
  (select veil.is_admin()) or department_id = (select veil.managed_department_id()) or user_id = (select veil.user_id())
);
create policy write on veil.review_totals to veil_app using ((select veil.role()) = 'system');

-- For the audit route's filters.
create index on veil.audit_log (tenant_id, created_at);
create index on veil.audit_log (tenant_id, actor_key_id, id);

insert into veil.migrations (version) values ('0012');
