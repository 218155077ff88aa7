-- The schema, the two roles that Veil acts as, and the functions that row-level security is written in.
-- Supabase's Data API does not expose this schema, so no row can be written past the server's validation.
create schema if not exists veil;

create table if not exists veil.migrations (
  version text primary key,
  applied_at timestamptz not null default now()
);

-- veil_app acts inside one tenant. veil_system acts before a tenant is known, and can read none of a tenant's data.
-- Roles belong to the cluster, so another database may have made them, or be making them now.
do $$
declare
  name text;
begin
  foreach name in array array['veil_app', 'veil_system'] loop
    begin
      if not exists (select from pg_roles where rolname = name) then
        execute format('create role %I nologin noinherit', name);
      end if;
    exception when duplicate_object or unique_violation then null;
    end;
    if exists (select from pg_roles where rolname = name and (rolsuper or rolbypassrls)) then
      raise exception 'the role % must not bypass row-level security', name;
    end if;
    -- From PostgreSQL 16 on, a role's creator is a member who may not yet act as it.
    if not pg_has_role(name, case when current_setting('server_version_num')::int < 160000 then 'member' else 'set' end) then
      execute format('grant %I to %I', name, current_user);
    end if;
  end loop;
end $$;

grant usage on schema veil to veil_app, veil_system;

-- The caller, as set for one transaction. A setting that was once set on the connection reads as '', not as null.
-- In a policy, write (select veil.tenant_id()), which is evaluated once and not for each row.
create function veil.tenant_id() returns uuid language sql stable parallel safe
  return nullif(current_setting('veil.tenant_id', true), '')::uuid;

create function veil.user_id() returns uuid language sql stable parallel safe
  return nullif(current_setting('veil.user_id', true), '')::uuid;

create function veil.department_id() returns uuid language sql stable parallel safe
  return nullif(current_setting('veil.department_id', true), '')::uuid;

-- admin, department_admin, member, service, or system: the server's own work for one tenant.
create function veil.role() returns text language sql stable parallel safe
  return nullif(current_setting('veil.role', true), '');

create function veil.is_admin() returns boolean language sql stable parallel safe
  return coalesce(veil.role() in ('admin', 'system'), false);

-- The department that the caller administers, or null.
create function veil.managed_department_id() returns uuid language sql stable parallel safe
  return case when veil.role() = 'department_admin' then veil.department_id() end;

-- Ordered by time to a fraction of a microsecond (RFC 9562, method 3), so an id is also a cursor.
create function veil.uuid_v7() returns uuid language sql volatile
  return (
    select (lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4096 / 1000), 3, '0')
      || right(replace(gen_random_uuid()::text, '-', ''), 16))::uuid
    from (select (extract(epoch from clock_timestamp()) * 1000000)::bigint as micros) as now
  );

-- Every tenant table calls this. The fence is restrictive, so no policy added later can reach past it.
create procedure veil.fence(target regclass, tenant_column name default 'tenant_id') language plpgsql as $$
begin
  execute format('alter table %s enable row level security, force row level security', target);
  execute format(
    'create policy tenant_fence on %1$s as restrictive to veil_app
       using (%2$I = (select veil.tenant_id())) with check (%2$I = (select veil.tenant_id()))',
    target, tenant_column);
end $$;
revoke execute on procedure veil.fence from public;

insert into veil.migrations (version) values ('0001');
