-- A service key has no user, so its id is all that tells one service from another.
create function veil.key_id() returns uuid language sql stable parallel safe
  return nullif(current_setting('veil.key_id', true), '')::uuid;

-- Null for a Supabase access token. No foreign key: the owner and the admins keep a review whose key was revoked.
alter table veil.reviews add key_id uuid default veil.key_id();

-- Restrictive, so it narrows every command that veil.may_review allows a service.
create policy own_key on veil.reviews as restrictive to veil_app
  using ((select veil.role()) <> 'service' or key_id = (select veil.key_id()));

-- Nobody may hand a review to another key.
create policy add_with_own_key on veil.reviews as restrictive for insert to veil_app
  with check (key_id is not distinct from (select veil.key_id()));

insert into veil.migrations (version) values ('0031');
