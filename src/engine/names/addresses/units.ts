import { matchEnd } from './street.js';

const UNIT_WORD =
  `apt|apartment|apartamento|apto|ap|appt|suite|ste|unit|flat|floor|fl|room|rm|building|bldg|block|lot|level
  |studio|office|piso|planta|puerta|pta|portal|port|escalera|esc|bloque|bloco|bl|edificio|edif|torre|depto|dpto|departamento
  |oficina|of|local|nave|interior|int|casa|lote|lt|manzana|mz|quadra|qd|sala|conjunto|conj|cj|andar|loja|km|étage
  |bâtiment|bât|etage|stock|top|whg|wohnung|bus|scala|piano|interno|lok|m|lgh|daire|kat|kv|кв`.replace(/\s/g, '');
const UNIT_ID = String.raw`(?:\d{1,6}[º°ª]?(?:-?[a-z])?(?:-\d{1,4})?|[a-z](?:-?\d{1,4})?)`;
const NAMED_UNIT = String.raw`(?:#?(?:${UNIT_WORD})(?![a-z])\.?:? ?(?:#|n[º°o]\.?)? ?|#{1,2} ?)${UNIT_ID}`;
const FLOOR = String.raw`(?:\d{1,3}(?:st|nd|rd|th|[º°ªoae]|er|ème|\.)?|ground|first|second|third|top) ?(?:floor|fl|piso|planta|andar|étage|og|etg|sal|emelet)`;
const SIDE = String.raw`(?:izq(?:uierd[ao]|da|d)?|izda?|iz|d(?:ere)?ch[ao]|der|dch|dto|esq(?:uerdo)?|direito|bajos?|[aá]tico|entresuelo|entlo|fundos|r\/c|t[hv])`;
const ENDS = String.raw`(?![\wÀ-ž%@'’]|[:/]\d)`;

export const UNIT = new RegExp(`(?:${NAMED_UNIT}|${FLOOR})${ENDS}`, 'iy');
const LEADING = String.raw`(?:${NAMED_UNIT}|${FLOOR})(?:,? |,?\r?\n|, ?- )`;
const LEADING_UNIT = new RegExp(String.raw`\b${LEADING}$`, 'i');
/** Read backwards it fails at once, but would not find the earliest start. */
const FOLLOWS_UNIT = new RegExp(`(?<=${LEADING})`, 'iy');

/** The `3º B` or `5, izda.` that Spain and Portugal write with no word before it. A lone letter must be a capital. */
const DOOR = new RegExp(
  String.raw`(?:\.?,? ?-? ?|\. )(?:\d{1,2}(?:\.?[º°ª]\.?[A-Za-z\d]?|[A-Za-z](?![.-]\w))|\d{1,2}(?![-.]\d| \d{3}| [a-z]{4}| de )|[A-Z]\d{0,2}(?![-.]\w| [a-z]{2})|(?<=[º°ª] )[a-d](?! [a-z]))${ENDS}`,
  'y',
);
const DOOR_SIDE = new RegExp(String.raw`\.?,? ?-? ?${SIDE}${ENDS}`, 'iy');
const DOOR_REACH = 32;

/** The end of the floor and door after a house number that ends at `from`. */
export function endOfDoor(text: string, from: number): number {
  const rest = text.slice(from, from + DOOR_REACH);
  let end = 0;
  for (let parts = 0; parts < 4; parts++) {
    DOOR.lastIndex = end;
    const next = Math.max(DOOR.test(rest) ? DOOR.lastIndex : -1, matchEnd(DOOR_SIDE, rest, end, DOOR_REACH));
    if (next < 0 || next > DOOR_REACH - 6) break;
    end = next;
  }
  return from + end;
}

/** The start of a `Flat 3,` before a street that starts at `start`. */
export function startOfLeadingUnit(text: string, start: number): number {
  FOLLOWS_UNIT.lastIndex = start;
  if (!FOLLOWS_UNIT.test(text)) return start;
  return start - (LEADING_UNIT.exec(text.slice(Math.max(0, start - 28), start))?.[0].length ?? 0);
}
