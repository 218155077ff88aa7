import { ApiError } from '../../sdk/client/index.js';
import { messages } from './messages.js';

const t = messages({
  400: ['That is not valid', 'Hay un dato no válido'],
  401: ['That credential was not accepted', 'No se aceptó la credencial'],
  403: ['Your role does not allow that', 'Tu rol no lo permite'],
  404: ['It no longer exists', 'Ya no existe'],
  409: ['That conflicts with what is saved', 'Entra en conflicto con lo guardado'],
  413: ['That is too large', 'Es demasiado grande'],
  415: ['That kind of file cannot be read', 'No se puede leer ese tipo de archivo'],
  422: ['Veil could not do that', 'Veil no pudo hacerlo'],
  429: ['Too many requests', 'Demasiadas solicitudes'],
  failed: ['Something went wrong', 'Algo salió mal'],
  offline: ['The server cannot be reached', 'No se puede conectar con el servidor'],
});

/** A refusal of the console's own, already in the reader's language. */
export class Refusal extends Error {}

/** `detail` is the server's, and in English. */
export function explain(error: unknown): { title: string; detail?: string } {
  if (error instanceof Refusal) return { title: error.message };
  if (error instanceof ApiError) {
    return { title: (t as Record<number, string>)[error.status] ?? t.failed, detail: error.problem.detail };
  }
  // It is what `fetch` throws when it gets no answer.
  if (error instanceof TypeError) return { title: t.offline };
  return { title: t.failed, detail: error instanceof Error ? error.message : undefined };
}
