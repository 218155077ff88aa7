/** Reads the format of sheets.txt as tables whose columns carry a `sensitive` label. */
export function parseSheets(text) {
  const tables = [];
  for (const line of text.split(/\r?\n/)) {
    if (line.startsWith('# ')) tables.push({ table: line.slice(2), columns: [] });
    else if (/^[+-] /.test(line)) {
      const [name, ...values] = line.slice(2).split('|');
      tables.at(-1).columns.push({ name, values, sensitive: line.startsWith('+') });
    }
  }
  return tables;
}
