const WHOLE_VALUES =
  /^(?:pass(?:word)?\d{0,3}!?|p[a@]ssw0rd!?|secret\d{0,3}|change_?(?:me|it)|hunter2|s3cr3t|letmein|qwerty\d*|abc123|foo(?:bar)?|bar|test\d*|1234(?:56?7?8?9?)?|keyboard cat|correct horse battery staple|user(?:name)?:pass(?:word)?|j(?:ohn|ane)?[._]?doe)$/i;
const MARKS = /example|sample|dummy|fake|placeholder|abcdefgh|12345678|deadbeef|(.)\1{7}/i;

/** Values from manuals and tests. They are hidden like any other, and flagged so that a person can triage. */
export const isKnownExample = (value: string): boolean => WHOLE_VALUES.test(value) || MARKS.test(value.slice(0, 200));
