-- Sources, their runs, and what the runs found. No table here holds a sampled value.
create table veil.catalog_sources (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  name text not null,
  -- A tenant's one upload source holds the files and samples that it chose to keep.
  kind text not null check (kind in ('postgres', 'mysql', 'upload')),
  host text,
  port integer,
  database text,
  encrypted_url bytea,
  schemas text[] not null default '{}',
  include_views boolean not null default false,
  sample_rows integer not null default 200 check (sample_rows between 1 and 10000),
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  primary key (tenant_id, id),
  check ((kind = 'upload') = (encrypted_url is null))
);
create unique index catalog_sources_name_key on veil.catalog_sources (tenant_id, name) where kind <> 'upload';
create unique index on veil.catalog_sources (tenant_id) where kind = 'upload';

create table veil.catalog_runs (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  source_id uuid not null,
  status text not null default 'queued' check (status in ('queued', 'running', 'completed', 'failed', 'cancelled')),
  error text,
  created_by uuid default veil.user_id(),
  created_at timestamptz not null default now(),
  finished_at timestamptz,
  primary key (tenant_id, id),
  foreign key (tenant_id, source_id) references veil.catalog_sources on delete cascade
);
create index on veil.catalog_runs (tenant_id, source_id, id);
create unique index catalog_runs_one_at_a_time on veil.catalog_runs (tenant_id, source_id)
  where status in ('queued', 'running');

-- One row, and one job with the same id, for each table of a run.
create table veil.catalog_run_tables (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  run_id uuid not null,
  schema_name text not null,
  table_name text not null,
  status text not null default 'pending' check (status in ('pending', 'completed', 'failed')),
  error text,
  primary key (tenant_id, id),
  unique (tenant_id, run_id, schema_name, table_name),
  foreign key (tenant_id, run_id) references veil.catalog_runs on delete cascade
);
create index on veil.catalog_run_tables (tenant_id, run_id, status);

-- What a run no longer finds is marked, not deleted, so that decisions and history are there if it comes back.
create table veil.catalog_tables (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  source_id uuid not null,
  schema_name text not null,
  table_name text not null,
  run_id uuid not null,
  is_present boolean not null default true,
  summary jsonb not null default '{}',
  updated_at timestamptz not null default now(),
  primary key (tenant_id, id),
  unique (tenant_id, source_id, schema_name, table_name),
  foreign key (tenant_id, source_id) references veil.catalog_sources on delete cascade
);

create table veil.catalog_assets (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  table_id uuid not null,
  column_name text not null,
  position integer not null,
  run_id uuid not null,
  is_present boolean not null default true,
  -- The classifier's result, the steward's standing decision, and the verdict that follows from the two.
  detected jsonb not null,
  decision jsonb,
  verdict jsonb not null,
  updated_at timestamptz not null default now(),
  primary key (tenant_id, id),
  unique (tenant_id, table_id, column_name),
  foreign key (tenant_id, table_id) references veil.catalog_tables on delete cascade
);

create table veil.catalog_history (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  asset_id uuid not null,
  run_id uuid not null,
  categories jsonb not null,
  detected_type text,
  confidence double precision not null,
  confidence_level text not null,
  created_at timestamptz not null default now(),
  primary key (tenant_id, id),
  foreign key (tenant_id, asset_id) references veil.catalog_assets on delete cascade
);
create index on veil.catalog_history (tenant_id, asset_id, id);

-- It has no key to the asset: a decision stays on record, and goes on teaching, after its source is deleted.
create table veil.catalog_feedback (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  asset_id uuid not null,
  column_name text not null,
  -- The name in snake case, by which later columns find it.
  name_key text not null,
  action text not null check (action in ('approve', 'suppress', 'set_categories', 'set_confidence', 'reset')),
  categories text[] not null,
  confidence double precision not null check (confidence between 0 and 100),
  note text,
  actor_user_id uuid default veil.user_id(),
  created_at timestamptz not null default now(),
  primary key (tenant_id, id)
);
create index on veil.catalog_feedback (tenant_id, name_key);
create index on veil.catalog_feedback (tenant_id, asset_id, id);

do $$
declare
  name text;
  target regclass;
begin
  foreach name in array array['sources', 'runs', 'run_tables', 'tables', 'assets', 'history', 'feedback'] loop
    target := 'veil.catalog_' || name;
    call veil.fence(target);
    execute format('grant select, insert on %s to veil_app', target);
    execute format('create policy admins on %s to veil_app using ((select veil.is_admin()))', target);
  end loop;
end $$;

-- History and feedback are append-only: neither has a grant to update or delete.
grant update on veil.catalog_sources, veil.catalog_runs, veil.catalog_run_tables, veil.catalog_tables,
  veil.catalog_assets to veil_app;
grant delete on veil.catalog_sources to veil_app;
create policy own_name on veil.catalog_feedback as restrictive for insert to veil_app
  with check (actor_user_id is not distinct from (select veil.user_id()));

insert into veil.migrations (version) values ('0021');
