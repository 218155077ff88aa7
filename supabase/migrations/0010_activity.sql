-- Row-level security lets an index serve only leakproof comparisons, which rules out lower(), enums and array
-- operators. So filters get plain columns: severity as a number, keys in lower case, and a table of types.

-- Writers take their numbers here and hold the row until they commit, so seq is the order of commits within a tenant.
-- A reader that has seen one number can never meet a lower one later, which the stream and the totals rely on.
create table veil.activity_counters (
  tenant_id uuid primary key default veil.tenant_id() references veil.tenants on delete cascade,
  last_seq bigint not null
) with (fillfactor = 10);

-- People have no foreign keys: the record of what someone did outlives them.
create table veil.activity (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  seq bigint not null,
  occurred_at timestamptz(3) not null,
  id uuid not null,
  -- Whose policy applied. actor_user_id is set when an admin acted for them.
  user_id uuid,
  department_id uuid,
  actor_user_id uuid,
  key_id uuid,
  duration_ms real not null,
  confidence real not null,
  risk_eur double precision not null,
  detection_count integer not null,
  -- 0 when nothing was found, then low to critical.
  severity smallint not null,
  truncated boolean not null,
  reported boolean not null,
  type text collate "C" not null,
  status text collate "C" not null,
  server_key text collate "C",
  request_key text collate "C",
  -- json, because jsonb costs more to write and nothing searches inside these.
  metadata json,
  detections json not null,
  primary key (tenant_id, seq)
);
create index on veil.activity (tenant_id, occurred_at, seq);
create index on veil.activity (tenant_id, severity, occurred_at, seq);
create index on veil.activity (tenant_id, type, occurred_at, seq);
create index on veil.activity (tenant_id, status, occurred_at, seq) where status <> 'success';
create index on veil.activity (tenant_id, user_id, occurred_at, seq) where user_id is not null;
create index on veil.activity (tenant_id, department_id, occurred_at, seq) where department_id is not null;
create index on veil.activity (tenant_id, server_key, occurred_at, seq) where server_key is not null;
create index on veil.activity (tenant_id, request_key) where request_key is not null;
create unique index on veil.activity (tenant_id, id) where reported;

-- One row for each type that a call found. It repeats the other filters' columns, so that its index alone picks a page.
create table veil.activity_types (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  occurred_at timestamptz(3) not null,
  seq bigint not null,
  user_id uuid,
  department_id uuid,
  severity smallint not null,
  detection_type text collate "C" not null,
  type text collate "C" not null,
  status text collate "C" not null,
  server_key text collate "C",
  primary key (tenant_id, detection_type, occurred_at, seq)
    include (user_id, department_id, severity, type, status, server_key)
);

call veil.fence('veil.activity_counters');
call veil.fence('veil.activity');
call veil.fence('veil.activity_types');

-- Only the server's own work writes or expires rows, and nothing may change one.
grant select, insert, update on veil.activity_counters to veil_app;
create policy read on veil.activity_counters for select to veil_app using ((select veil.role()) <> 'service');
create policy write on veil.activity_counters to veil_app using ((select veil.role()) = 'system');

grant select, insert, delete on veil.activity, veil.activity_types to veil_app;
create policy read on veil.activity for select to veil_app using (
  (select veil.is_admin()) or department_id = (select veil.managed_department_id()) or user_id = (select veil.user_id())
);
create policy add on veil.activity for insert to veil_app with check ((select veil.role()) = 'system');
create policy expire on veil.activity for delete to veil_app using ((select veil.role()) = 'system');
create policy read on veil.activity_types for select to veil_app using (
  (select veil.is_admin()) or department_id = (select veil.managed_department_id()) or user_id = (select veil.user_id())
);
create policy add on veil.activity_types for insert to veil_app with check ((select veil.role()) = 'system');
create policy expire on veil.activity_types for delete to veil_app using ((select veil.role()) = 'system');

-- Stores a group of rows in one round trip. It runs with the caller's rights.
create function veil.record_activity(batch json, size integer) returns void language plpgsql
set plan_cache_mode = force_generic_plan as $$
declare
  tenant uuid := veil.tenant_id();
  base bigint;
begin
  insert into veil.activity_counters as counter (tenant_id, last_seq) values (tenant, size)
  on conflict (tenant_id) do update set last_seq = counter.last_seq + size
  returning last_seq - size into base;

  with given as materialized (select * from json_to_recordset(batch) as given (
    n integer, occurred_at timestamptz, id uuid, user_id uuid, department_id uuid, actor_user_id uuid, key_id uuid,
    duration_ms real, confidence real, risk_eur double precision, detection_count integer, severity smallint,
    truncated boolean, reported boolean, type text, status text, server_key text, request_key text,
    metadata json, detections json, detection_types text[]
  )), types as (
    insert into veil.activity_types
    select tenant, occurred_at, base + n, user_id, department_id, severity, unnest(detection_types),
      type, status, server_key
    from given
  )
  insert into veil.activity
  select tenant, base + n, occurred_at, id, user_id, department_id, actor_user_id, key_id,
    duration_ms, confidence, risk_eur, detection_count, severity, truncated, reported, type, status,
    server_key, request_key, metadata, detections
  from given;
end $$;

insert into veil.migrations (version) values ('0010');
