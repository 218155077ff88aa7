/**
 * Prose, logs and code with nothing to hide. Everyday shapes (words, years, small numbers) are here many times over,
 * so that a loose regex is caught. A shape that may be someone's format (a UUID, a date, a long number) is here
 * three times at most, which the check allows.
 */
export const ORDINARY_TEXT = `
The library on Harbour Street will close at 6 on Friday while the roof is repaired. It opened in 1962, was enlarged in
1988 and again in 2009, and now lends about 340 books a day. Members may keep up to 12 items for 21 days. A well-known
second-hand stall stands outside; it's open from 9 to 5, weather permitting. Please don't leave bicycles by the door!
Our third-quarter report is late. Revenue rose 4.5% to $1,250 per customer, while costs fell by 18%. Should we wait for
the follow-up meeting, or send a short e-mail today? See pages 14, 27 and 103, and the FAQ (in PDF) for the rest.
NOTICE: THIS DOCUMENT IS A DRAFT AND MAY CHANGE. The CEO asked the API team for an up-to-date project plan by March 2025.

La reunión del martes se aplazó porque el informe todavía no estaba listo. El año pasado se vendieron 480 unidades, un
15 % más que en 2021. Cada empleado recibirá el código del proyecto por correo, junto con el número de cliente y la
factura. ¿Podría confirmar el pedido antes de las 10? Mañana habrá café y pan en la sala 3.

A reunião de terça-feira foi adiada porque o relatório ainda não estava pronto. No ano passado foram vendidas 725
unidades, e a previsão para 2026 é melhor. O funcionário deve informar o número do contrato na recepção. Obrigado!

2024-03-18T09:41:07Z INFO  server listening on port 8080 with 4 workers
2024-03-18T09:41:09Z DEBUG cache warmed: 1536 entries in 212 ms
2024-03-18T09:42:30Z INFO  GET /api/v2/orders?page=3&limit=50 200 17ms
2024-03-18T09:42:31Z WARN  POST /api/v2/uploads 413 body of 1048576 bytes is too large
2024-03-18T09:43:02Z ERROR connection to port 5432 timed out after 30000 ms, retry 2 of 5
2024-03-18T09:43:07Z INFO  job nightly-export finished: rows=86400 skipped=0 status=OK
Mar 18 09:44:15 worker[2817]: request 3f2b8c1e-7a4d-4e59-9b60-d15c8a27e4f3 done, HTTP/1.1 304 Not Modified
Mar 18 09:44:16 worker[2817]: deployed version 2.14.3 (commit 9fceb02) for x86_64 and arm64 at 1710755056

import { readFile } from 'node:fs/promises';
const MAX_RETRIES = 3, PAGE_SIZE = 100, BUFFER_BYTES = 65536;
export async function loadReport(fileName, options = {}) {
  // Files are UTF-8, dates are ISO-8601, and the checksum is SHA-256.
  const rawText = await readFile(fileName, 'utf8');
  for (let i = 0; i < rows.length; i++) totalCount += rows[i].itemCount * 2;
  if (!response.ok || response.status >= 500) throw new TypeError("unexpected reply");
  return { created_at: Date.now(), is_active: true, mask: 0xff, ratio: 0.75 };
}
def parse_line(self, line_number, default_value=None):
    return [int(x) for x in line.split(",") if x != ""]
SELECT order_id, COUNT(*) AS total FROM order_items WHERE quantity > 10 GROUP BY order_id ORDER BY total DESC LIMIT 25;
<div class="page-header" style="color: #336699; margin: 0 16px"><a href="/docs/getting-started.html">Read more</a></div>
{"name": "sample-app", "private": false, "timeout": 4096, "tags": ["alpha", "beta"], "parent": null}
$ tar -xzf backup.tar.gz --directory /var/tmp && echo done
`;
