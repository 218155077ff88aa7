import { isWordy } from '../shapes.js';

const MEMBER =
  /^[!(&*+-]*[A-Za-z_$]+\d{0,3}(?:(?:[?!]?\.|->|::)#?[A-Za-z_$]+(?:\d{1,3}[A-Za-z]*)?)+(?:$|[(,;)[\]}<|&?!=:+])/;
const CALL = /^[!(&*]*([A-Za-z_$][\w$]*)(?:[([](?:$|["'`){\]/[]|[\w$.]+(?:$|[,)[\](]))|<[A-Za-z]|\[\]|\||\{[a-z-]+:)/;
const OPERAND =
  /^(?:[([{]+(?:$|["'`{[(]|\.{3}|[A-Za-z_$]+(?:$|[,:)\]]))|\/[\^[(\\]|![01](?!\w)|[!+-]+[A-Za-z_]+$|0x[\da-f]{1,8}$|(?:[A-Za-z_$]{1,2}|null|true|false|before|after|str|bytes|string)[,;)}])/;
const KNOWN_OBJECT =
  /^(?:[etnr]|this|self|req|request|opts?|options|params|args|argv|props|config|conf|cfg|settings|url|env|process|data|body|form|user|auth|var|local|module|secrets?|cred\w*)\./i;

/** Whether an unquoted value is an expression: a property, a call, or an operand in minified code. */
export function isCode(value: string): boolean {
  const callee = CALL.exec(value)?.[1];
  if (callee && (callee.length > 2 ? isWordy(callee) : /^\w+[([][\w$,"']*[)\]]?$/.test(value))) return true;
  return (
    OPERAND.test(value) ||
    (MEMBER.test(value) && (isWordy(value) || /^\W*[\w$]{1,2}\./.test(value) || KNOWN_OBJECT.test(value)))
  );
}

/** `ines.varga` has the shape of a property. `config.user` is one. */
export const isDottedName = (value: string): boolean =>
  /^[A-Za-z]+(?:\.[A-Za-z]+)+\d*$/.test(value) &&
  !KNOWN_OBJECT.test(value) &&
  !/pass|pwd|secret|token|key|value|[a-z][A-Z]/.test(value);
