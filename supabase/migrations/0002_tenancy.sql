-- tenant_id is part of every unique and foreign key, because those checks bypass row-level security.
create table veil.tenants (
  id uuid primary key default veil.uuid_v7(),
  name text not null,
  created_at timestamptz not null default now()
);

create table veil.departments (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  name text not null,
  created_at timestamptz not null default now(),
  primary key (tenant_id, id),
  constraint departments_name_key unique (tenant_id, name)
);

create table veil.users (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  role text not null check (role in ('admin', 'department_admin', 'member')),
  email text,
  external_id text,
  auth_user_id uuid,
  department_id uuid,
  created_at timestamptz not null default now(),
  primary key (tenant_id, id),
  constraint users_department_fkey foreign key (tenant_id, department_id) references veil.departments,
  constraint users_external_id_key unique (tenant_id, external_id),
  constraint users_auth_user_id_key unique (auth_user_id, tenant_id),
  check (role <> 'department_admin' or department_id is not null)
);
create unique index users_email_key on veil.users (tenant_id, lower(email));
create index on veil.users (tenant_id, department_id);

-- A key without a user is a service key.
create table veil.api_keys (
  tenant_id uuid not null default veil.tenant_id() references veil.tenants on delete cascade,
  id uuid not null default veil.uuid_v7(),
  name text not null,
  user_id uuid,
  key_hash text not null,
  key_prefix text not null,
  created_at timestamptz not null default now(),
  primary key (tenant_id, id),
  constraint api_keys_user_fkey foreign key (tenant_id, user_id) references veil.users on delete cascade,
  unique (key_hash, tenant_id)
);
create index on veil.api_keys (tenant_id, user_id);

call veil.fence('veil.tenants', 'id');
call veil.fence('veil.departments');
call veil.fence('veil.users');
call veil.fence('veil.api_keys');

-- A tenant is made from inside its own fence, in one transaction with its first admin.
grant select, insert on veil.tenants to veil_app;
create policy read on veil.tenants for select to veil_app using (true);
create policy add on veil.tenants for insert to veil_app with check ((select veil.role()) = 'system');

grant select, insert, delete, update (name) on veil.departments to veil_app;
create policy read on veil.departments for select to veil_app
  using ((select veil.is_admin()) or id = (select veil.department_id()));
create policy add on veil.departments for insert to veil_app with check ((select veil.is_admin()));
create policy change on veil.departments for update to veil_app
  using ((select veil.is_admin()) or id = (select veil.managed_department_id()));
create policy remove on veil.departments for delete to veil_app using ((select veil.is_admin()));

-- A department admin has no hold on a tenant admin who sits in the department: that would be a way up.
grant select, insert, delete, update (role, email, external_id, auth_user_id, department_id) on veil.users to veil_app;
create policy read on veil.users for select to veil_app
  using (id = (select veil.user_id()) or department_id = (select veil.managed_department_id()));
create policy manage on veil.users to veil_app
  using ((select veil.is_admin()) or (department_id = (select veil.managed_department_id()) and role <> 'admin'));

-- The users whom a department admin manages.
create function veil.managed_user_ids() returns setof uuid language sql stable
begin atomic
  select id from veil.users where department_id = veil.managed_department_id() and role <> 'admin';
end;

grant select, insert, delete on veil.api_keys to veil_app;
create policy manage on veil.api_keys to veil_app
  using ((select veil.is_admin()) or user_id in (select veil.managed_user_ids()));

-- The operator's routes, and finding the tenant that a credential belongs to.
grant select, delete on veil.tenants to veil_system;
create policy system on veil.tenants to veil_system using (true);
grant select (tenant_id, key_hash) on veil.api_keys to veil_system;
create policy system on veil.api_keys for select to veil_system using (true);
grant select (tenant_id, auth_user_id) on veil.users to veil_system;
create policy system on veil.users for select to veil_system using (true);

insert into veil.migrations (version) values ('0002');
