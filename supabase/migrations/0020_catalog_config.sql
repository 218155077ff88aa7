-- What a tenant has changed in the catalog's configuration or added to it. The defaults live in the code, so a release
-- can improve them. A row replaces the built-in entry with the same id.
create domain veil.fraction as double precision check (value between 0 and 1);

create table veil.catalog_weights (
  tenant_id uuid primary key default veil.tenant_id() references veil.tenants on delete cascade,
  rule veil.fraction not null,
  pattern veil.fraction not null,
  ai veil.fraction not null,
  ml veil.fraction not null,
  check (rule + pattern + ai + ml > 0)
);

create table veil.catalog_categories (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id text not null,
  cia jsonb not null,
  frameworks text[] not null,
  policies text[] not null,
  terms text[] not null,
  weight veil.fraction not null,
  priority integer not null,
  is_active boolean not null,
  primary key (tenant_id, id)
);

create table veil.catalog_thresholds (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id text not null,
  category text not null,
  applies_to text not null check (applies_to in ('detection', 'classification', 'review')),
  value veil.fraction not null,
  is_active boolean not null,
  primary key (tenant_id, id)
);

create table veil.catalog_keywords (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id text not null,
  keyword text not null,
  category text not null,
  detected_type text not null,
  match_type text not null check (match_type in ('EXACT', 'FUZZY')),
  context text not null check (context in ('any', 'usually', 'people', 'owner', 'alone')),
  weight veil.fraction not null,
  priority integer not null,
  is_active boolean not null,
  primary key (tenant_id, id)
);

create table veil.catalog_patterns (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id text not null,
  regex text not null,
  target text not null check (target in ('name', 'values')),
  is_negative boolean not null,
  category text,
  detected_type text,
  context text not null check (context in ('any', 'usually', 'people', 'owner', 'alone')),
  silences text not null check (silences in ('column', 'name', 'identifiers')),
  min_share veil.fraction not null,
  weight veil.fraction not null,
  priority integer not null,
  is_active boolean not null,
  primary key (tenant_id, id),
  check (is_negative or category is not null)
);

create table veil.catalog_bundles (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id text not null,
  members jsonb not null,
  boost veil.fraction not null,
  weight veil.fraction not null,
  priority integer not null,
  is_active boolean not null,
  primary key (tenant_id, id)
);

do $$
declare
  section text;
  target regclass;
begin
  foreach section in array array['weights', 'categories', 'thresholds', 'keywords', 'patterns', 'bundles'] loop
    target := 'veil.catalog_' || section;
    call veil.fence(target);
    execute format('grant select, insert, delete on %s to veil_app', target);
    execute format('create policy admins on %s to veil_app using ((select veil.is_admin()))', target);
  end loop;
end $$;

insert into veil.migrations (version) values ('0020');
