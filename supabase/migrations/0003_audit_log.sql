-- Actors have no foreign keys: the record of what someone did outlives them.
create table veil.audit_log (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  created_at timestamptz not null default now(),
  action text not null,
  actor_role text not null default veil.role(),
  actor_user_id uuid default veil.user_id(),
  actor_key_id uuid,
  -- The department whose admins may read the row.
  department_id uuid,
  resource_type text not null,
  resource_id text,
  before jsonb,
  after jsonb,
  details jsonb,
  redacted_hash text,
  request_id text,
  primary key (tenant_id, id)
);
create index on veil.audit_log (tenant_id, action, id);
create index on veil.audit_log (tenant_id, actor_user_id, id);
create index on veil.audit_log (tenant_id, resource_id, id);
create index on veil.audit_log (tenant_id, redacted_hash) where redacted_hash is not null;

call veil.fence('veil.audit_log');

-- Append-only: there is neither a grant nor a policy for update or delete.
grant select, insert on veil.audit_log to veil_app;
create policy read on veil.audit_log for select to veil_app using (
  (select veil.is_admin())
  or department_id = (select veil.managed_department_id())
  or actor_user_id = (select veil.user_id())
);
create policy add on veil.audit_log for insert to veil_app with check (
  (select veil.role()) = 'system'
  or (actor_role = (select veil.role()) and actor_user_id is not distinct from (select veil.user_id()))
);

insert into veil.migrations (version) values ('0003');
