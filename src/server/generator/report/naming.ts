import { fold } from '../reading/lexicon.js';

/** Type names are English whatever the description's language, as the built-in ones are. */
const SUBJECTS = {
  PROJECT: 'projects?|proyectos?|projec?tos?',
  EMPLOYEE: 'employees?|staff|emplead[oa]s?|funcionari[oa]s?|empregad[oa]s?|colaborador(?:es)?',
  CUSTOMER: 'customers?',
  CLIENT: 'clients?|clientes?',
  PATIENT: 'patients?|pacientes?',
  STUDENT: 'students?|estudiantes?|estudantes?|alumn[oa]s?|alun[oa]s?',
  SUPPLIER: 'suppliers?|vendors?|proveedor(?:es)?|fornecedor(?:es)?',
  MEMBER: 'members?|membership|socios?|miembros?|membros?',
  USER: 'users?|usuarios?',
  ORDER: 'orders?|pedidos?|orden(?:es)?|encomendas?',
  INVOICE: 'invoices?|fac?turas?',
  CONTRACT: 'contracts?|contratos?',
  POLICY: 'policy|policies|polizas?|apolices?',
  ACCOUNT: 'accounts?|cuentas?|contas?',
  TICKET: 'tickets?|incidencias?|chamados?',
  CASE: 'cases?|casos?|expedientes?|processos?',
  PRODUCT: 'products?|produc?tos?|skus?',
  SHIPMENT: 'shipments?|tracking|envios?|rastreo|rastreio',
  LICENSE: 'licen[sc]es?|licencias?|licencas?',
  BOOKING: 'bookings?|reservations?|reservas?',
  DEVICE: 'devices?|dispositivos?',
  BADGE: 'badges?|gafetes?|crachas?',
  SERIAL: 'serial|serie',
};
const KINDS = {
  CODE: 'codes?|codigos?',
  NUMBER: 'numbers?|numeros?',
  KEY: 'keys?|claves?|chaves?',
  TOKEN: 'tokens?',
  ID: 'ids?|identifiers?|identificador(?:es)?',
};
const LONGEST_TYPE = 48;

function firstNamed(names: Record<string, string>, text: string): string | undefined {
  const found = Object.entries(names).map(([name, words]) => ({
    name,
    at: text.search(new RegExp(`(?<!upper.|lower.|any )\\b(?:${words})\\b`)),
  }));
  return found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)[0]?.name;
}

/** From the description's words, or else from the tag that the regex starts with. */
export function inferType(description: string, regex: string): string {
  const text = fold(description);
  const tag = /^(?:\\b)?([A-Za-z]{2,8})[-_/\\]/.exec(regex)?.[1]?.toUpperCase();
  return `${firstNamed(SUBJECTS, text) ?? tag ?? 'CUSTOM'}_${firstNamed(KINDS, text) ?? 'ID'}`;
}

/** A model's name for the type, made into one that can be saved. Empty when nothing is left of it. */
export function toType(name: string): string {
  const words = fold(name.replace(/([a-z])([A-Z])/g, '$1 $2')).match(/[a-z\d]+/g) ?? [];
  return words
    .join('_')
    .replace(/^[\d_]+/, '')
    .slice(0, LONGEST_TYPE)
    .toUpperCase();
}

/** Everyone under a pattern sees its name, so it is made of the type and holds nothing of the request. */
export function nameOf(type: string, taken: readonly string[]): string {
  const words = type
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/\b(?:id|api)\b/g, (word) => word.toUpperCase());
  const name = words[0]!.toUpperCase() + words.slice(1);
  const used = new Set(taken.map(fold));
  let free = name;
  for (let number = 2; used.has(fold(free)); number++) free = `${name} ${number}`;
  return free;
}
