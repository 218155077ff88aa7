/** The API gives its recommendations in English. A test holds this list to every one that the engine has. */
const SPANISH: [RegExp, string][] = [
  [/^Rotate this (.+) and review what/, 'Rota esta credencial ($1) y revisa su uso en la auditoría del proveedor.'],
  [/^Replace this (.+) and revoke/, 'Sustituye esta clave ($1) y revoca todo lo que confíe en ella.'],
  [/^Revoke this (.+) and issue/, 'Revoca esta credencial ($1) y emite una nueva.'],
  [/^End the session behind this (.+), or/, 'Cierra la sesión de este token ($1), o rótalo.'],
  [/^Change the password in this (.+) and keep/, 'Cambia la contraseña ($1) y guárdala en un gestor de secretos.'],
  [/^Change this (.+) wherever/, 'Cambia este secreto ($1) en todos los sitios donde se use.'],
  [/^Check whether the random-looking/, 'Comprueba si la cadena aleatoria es un secreto y, si lo es, rótalo.'],
  [/^Check who can read the credential file/, 'Comprueba quién puede leer el archivo de credenciales citado.'],
  [/^Remove card numbers/, 'Elimina los números de tarjeta en su origen: almacenarlos somete al sistema a PCI DSS.'],
];

export function adviceInSpanish(sentence: string): string {
  for (const [shape, spanish] of SPANISH) {
    const match = shape.exec(sentence);
    if (match) return spanish.replace('$1', () => (match[1] ?? '').toUpperCase().replaceAll(' ', '_'));
  }
  return sentence;
}
