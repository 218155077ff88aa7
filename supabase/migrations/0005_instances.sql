-- What several instances share: whether their caches are current, and how much of a rate limit is spent.

-- Each column holds the id of the last transaction that changed the topic. Instances compare it for equality only.
create table veil.revisions (
  tenant_id uuid primary key default veil.tenant_id() references veil.tenants on delete cascade,
  policy xid8 not null default pg_current_xact_id(),
  access xid8 not null default pg_current_xact_id()
);
call veil.fence('veil.revisions');
grant select, insert, update on veil.revisions to veil_app;
create policy use on veil.revisions to veil_app using (true);
grant select, update on veil.revisions to veil_system;
create policy system on veil.revisions to veil_system using (true);

-- A trigger, so that a key revoked by hand in SQL stops working too.
create function veil.revise() returns trigger language plpgsql as $$
declare
  tenant uuid := coalesce(new.tenant_id, old.tenant_id);
begin
  if tg_argv[0] = 'policy' then
    update veil.revisions set policy = pg_current_xact_id() where tenant_id = tenant and policy <> pg_current_xact_id();
  else
    update veil.revisions set access = pg_current_xact_id() where tenant_id = tenant and access <> pg_current_xact_id();
  end if;
  if found then
    perform pg_notify('veil', 'revision:' || tenant);
  end if;
  return null;
end $$;

create trigger revise after insert or update or delete on veil.custom_pii_patterns for each row execute function veil.revise('policy');
create trigger revise after insert or update or delete on veil.pattern_examples for each row execute function veil.revise('policy');
create trigger revise after insert or update or delete on veil.settings for each row execute function veil.revise('policy');
create trigger revise after insert or update or delete on veil.departments for each row execute function veil.revise('access');
create trigger revise after insert or update or delete on veil.users for each row execute function veil.revise('access');
create trigger revise after update or delete on veil.api_keys for each row execute function veil.revise('access');

-- Unlogged: a crash forgets at most one minute's count.
create unlogged table veil.rate_windows (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  name text not null,
  ends_at timestamptz not null,
  taken bigint not null,
  primary key (tenant_id, name)
);
call veil.fence('veil.rate_windows');
grant select, insert, update on veil.rate_windows to veil_app;
create policy use on veil.rate_windows to veil_app using ((select veil.role()) = 'system');

insert into veil.migrations (version) values ('0005');
