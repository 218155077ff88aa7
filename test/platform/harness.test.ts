import { expect, test } from 'vitest';
import { checkNoStrayRejection, createDatabase, startVeil } from '../support/index.js';

test('each database is a fresh one on real PostgreSQL', async () => {
  const [first, second] = await Promise.all([createDatabase({ migrated: false }), createDatabase({ migrated: false })]);
  await first.query('create table mine (id int)');
  expect(await second.query(`select to_regclass('mine') as found`)).toEqual([{ found: null }]);
});

test('the database knows the case of letters beyond ASCII', async () => {
  const database = await createDatabase({ migrated: false });
  const rows = await database.query(
    `select lower('CÓDIGO Ж') as lower, to_tsvector('simple', 'CÓDIGO Ж')::text as words`,
  );
  expect(rows).toEqual([{ lower: 'código ж', words: "'código':1 'ж':2" }]);
});

test('the built server starts, and knows a new tenant', async () => {
  const tenant = await (await startVeil()).createTenant();
  const user = await tenant.createUser({ department_id: (await tenant.createDepartment()).id });
  expect((await user.get('/me')).body).toMatchObject({ tenant_id: tenant.id, user_id: user.id, role: 'member' });
  expect((await (await tenant.createServiceKey()).get('/me')).body.role).toBe('service');
  expect((await user.get('/pii/activity?detection_type=email')).body).toEqual({ items: [], next_cursor: null });
});

test("a rejection that the server left unhandled fails the file, unless it is pg-boss's", () => {
  const logOf = (frame: string) => JSON.stringify({ err: { stack: [frame] }, msg: 'background work failed' });
  expect(() => checkNoStrayRejection(logOf('dist/server/activity/recorder.js'))).toThrow('recorder.js');
  expect(() => checkNoStrayRejection(logOf('node_modules/pg-boss/src/db.js'))).not.toThrow();
});
