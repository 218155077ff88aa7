import { expect, test } from 'vitest';
import { assetsOf, createSourceDatabase } from '../catalog/fixtures.js';
import { button, countOf, field, file, link, region, row, startConsole, textOf, textsOf } from './browser.js';
import { SHEET } from './demo.js';

const crm = await createSourceDatabase(`
  create table a_products (id int, colour text);
  create table customers (full_name text, email text);
  insert into customers select 'Marta Kowalski', 'marta' || n || '@correo.es' from generate_series(1, 20) n;
  create table salaries (salary int)`);
await crm.query(`revoke select on salaries from ${crm.user}`);
const { veil, signIn } = await startConsole({ VEIL_CATALOG_ALLOWED_HOSTS: crm.host });

const DROP = 'Drop a spreadsheet here, or choose a file';

test('a source is added and its run watched, and its tables come by sensitivity', async () => {
  const page = await signIn((await veil.createTenant()).admin, '/catalog');
  await button(page, 'Add a source').click();
  await field(page, 'Name').fill('CRM');
  await field(page, 'Connection URL').fill('not a URL');
  await button(page, 'Add and run').click();
  await textOf(page.getByRole('alert')).toContain('url');
  await field(page, 'Connection URL').fill(crm.url);
  await button(page, 'Add and run').click();

  const sources = region(page, 'Sources');
  await textOf(sources).toMatch(/Completed2 of 3 tables.*1 table could not be read.*salaries/);
  await textsOf(page.locator('tbody a')).toEqual(['customers', 'a_products']);
  await link(page, 'customers').click();
  await textOf(row(page, 'email')).toContain('20 of 20 values match EMAIL');

  await page.goBack();
  await button(page, 'Delete CRM').click();
  await button(page, 'Delete').click();
  await textOf(sources).toContain('No sources yet');
});

test('a dropped file is catalogued, and a column takes feedback', async () => {
  const { admin } = await veil.createTenant();
  const page = await signIn(admin, '/catalog');
  await field(page, DROP).setInputFiles(file('customers.csv', SHEET));
  const decisionOn = async (name: string) => (await assetsOf(admin)).find(({ column }) => column === name).decision;
  const drawer = page.getByRole('dialog');

  await button(page, 'city').click();
  await field(page, 'Note (optional)').fill('Our offices');
  await button(drawer, 'Not sensitive').click();
  await textOf(drawer).toContain('Not sensitive: Our offices');
  expect(await decisionOn('city')).toMatchObject({ action: 'suppress' });
  await button(drawer, 'Withdraw').click();
  await expect.poll(() => decisionOn('city')).toBeNull();
  await button(drawer, 'Close').click();

  await button(page, 'plan').click();
  await button(drawer, 'Correct it').click();
  await field(drawer, 'Financial').check();
  await field(drawer, 'Score').fill('85');
  await button(drawer, 'Save').click();
  await textOf(page.locator('tr', { hasText: /^plan/ })).toMatch(/85Financial.*Corrected/);
  await button(drawer, 'Close').click();

  await page.goto(`${veil.url}/#/activity/audit`);
  await field(page, 'Action').selectOption({ label: 'Catalog feedback' });
  await textsOf(page.locator('tbody button')).toEqual(Array(3).fill('Catalog feedback'));
});

test("a member's file is classified, with reasons in Spanish, and is not saved", async () => {
  const tenant = await veil.createTenant();
  const page = await signIn(await tenant.createUser(), '/catalog', { locale: 'es-MX' });
  await page.locator('input[type=file]').setInputFiles(file('clientes.csv', SHEET));
  await button(page, 'email').click();
  await textOf(page.getByRole('dialog')).toContain('12 de 12 valores coinciden con EMAIL.');
  await countOf(button(page, 'Confirmar')).toBe(0);
  expect(await assetsOf(tenant.admin)).toEqual([]);
});
