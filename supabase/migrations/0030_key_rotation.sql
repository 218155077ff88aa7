-- A review changes only once, when it is applied. `veil rotate-key` is the exception: it rewrites the ciphertext of
-- pending and applied reviews alike, and says so for each transaction, so the server's other work stays bound by the rule.
create policy rotate_key on veil.reviews for update to veil_app
  using ((select veil.role() = 'system' and current_setting('veil.rotating_key', true) = 'on'));

insert into veil.migrations (version) values ('0030');
