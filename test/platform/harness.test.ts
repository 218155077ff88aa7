import { expect, test } from 'vitest';
import { createDatabase } from '../support/index.js';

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
