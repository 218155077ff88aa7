import { describe } from 'vitest';
import { findsExactly } from './marked.js';

describe('a label is recognised in every syntax', () => {
  findsExactly(`
    passport_number=‹X1234567›&page=2
    {"passportNumber":"‹X1234567›","page":200001}
    {"user":{"PassportNo": ‹533760343›}}
    {"name": "passport", "value": "‹X1234567›"}
    PASSPORT_NUMBER: '‹X1234567›'
    :passport => "‹X1234567›"
    person.passport.number = "‹X1234567›";
    <ed:PassportNumber contextRef="c1">‹X1234567›</ed:PassportNumber>
    <input name="passport" type="text" value="‹X1234567›">
    <key>Passport</key><string>‹X1234567›</string>
    <dt>Passport</dt>⏎  <dd>‹X1234567›</dd>
    <passport><![CDATA[‹X1234567›]]></passport>
    **Passport Number:** ‹X1234567›
    | Passport no. | ‹X1234567› |
    Passport number ........ ‹X1234567›
    Passport Number:⏎‹X1234567›
    Passport (if any): ‹X1234567›
    Passport/ID No: ‹X1234567›
    {"dob": {"date": "‹1970-05-05›"}, "phone": {"number": "‹4155552671›"}}
    **Medical Record Number**⏎⏎‹MRN-0048291›
    ssn=‹441759940›.0 account_no=‹55102938.0›
    passport #‹X1234567›
    WHERE passport_no LIKE '‹X1234567›'
    --passport ‹X1234567›
    ‹X1234567› (passport)
    passport_number,‹X1234567›
    "Passport number","‹X1234567›"
  `);
});

describe('a header labels the cells under it', () => {
  findsExactly(`
    | Item | Account No | Total |⏎|---|---|---|⏎| a | ‹55102938› | 1250000 |
    id;dob;phone⏎1;‹1985-03-15›;‹4155552671›⏎2;‹1990-01-02›;‹4155552672›
    INSERT INTO t (id, ssn, total) VALUES (1, '‹441759940›', 123456789), (2, '‹441759941›', 5);
  `);
});

describe('labels in sentences', () => {
  findsExactly(`
    My driver's license number is ‹D6647119› and it expires in 2027.
    The account number associated with your loan is ‹7788120045›.
    Funds go to account ‹7788120045› at the branch, routing ‹021000021›.
    Your policy, number ‹PL-482913›, renews in May.
    a passport bearing the number ‹533760343›
    SS# ‹441759940›
    Her social security number, ‹441 75 9940›, was on the form.
    your account, ‹48291305›, has been locked
    Emergency contact: Ana Ruiz, ‹4155552671›
    driver's license CA ‹D4829130›
    Acct# ‹0048-2913›
    A/C No: ‹50100234567890›
    Patient: Jane, MRN ‹4829130›, DOB ‹3/4/61›, seen 5/6/2024.
    Member ID ‹W123456789› Group Number: ‹0048213›
    D.O.B. ‹12 Jan 1980›
    born ‹June 2, 1914›, in Ohio
    My date of birth? It's ‹4 July 1976›.
    Can I have your date of birth, please?⏎Customer: Yes, it's ‹04/07/1976›.
    The card is ‹4539 0177 6204 9184›, exp ‹09/27›, CVV ‹737›.
    my account PIN, which is ‹4821›
    Employee number ‹EMP-00421› starts Monday.
    My CPF, which I got last year, reads ‹81822708710›.
  `);
});

describe('labels in other languages', () => {
  findsExactly(`
    con DNI n.º ‹48291735-S› y pasaporte ‹PAA123456›
    Nº de cuenta: ‹0049 1500 05 1234567892›
    Mi número de la seguridad social es ‹281234567840›.
    Núm. de póliza ‹48-291305›
    Número de identificación fiscal: ‹4829130576›
    F. Nac.: ‹15/03/85›
    Su número de cliente es el ‹4829130›.
    inscrito no CPF sob o nº ‹818.227.087-11›, portador do RG ‹12.345.678-9›
    CPF/MF ‹81822708710›
    Agência ‹1234-5›, conta corrente ‹48291-3›
    nascido em São Paulo em ‹3 de maio de 1970›
    Numéro de compte : ‹00012345678›
    N° de sécurité sociale : ‹2 85 03 75 108 042 79›
    Date de naissance : ‹15 févr. 1985›
    Meine Kundennummer lautet ‹KD-482913›.
    Versicherungsnummer: ‹48291305›, Geburtsdatum: ‹15.03.1985›
    Personalausweisnummer ‹L01X00T47›
    Il mio numero di conto è ‹000012345678›
    nata a Roma il ‹15 marzo 1985›
    Numero di patente: ‹U1H482913K›
    Mijn rekeningnummer is ‹417164300›, geboren op ‹15 maart 1985›
    Polisnummer: ‹4829130›
  `);
});

describe('what only looks labelled', () => {
  findsExactly(`
    Account balance: 1250000. Account opened 2019-03-04.
    Passport number:⏎Postcode: 28016
    {"passport": "", "zip": "28016"}
    {"account":{"limit":1250000}}
    {"customer": null, "created": 1761204583}
    Total customers: 1250000, employees 120000
    The tax rate is 21.00 and VAT 1,250.00
    See RFC 7540 8.1.2.4 and RFC 2822/5322
    Unpacking gpg-wks-client (2.2.40-1.1) and libcurl3-nss:amd64 7.88.1-10
    Licensed under the MIT License 2015-2024
    run 20240315 finished, das ist ein 123456789
    The policy of 1985 was claim 12 of 300000
    https://t.co/RGBss9WK
    {"CachePolicy": "53d9f632b7e1d5b7", "ClientId": "3n4b5urk1ft4fl3mg5e62d9ado"}
    #define SSL3_RFC_RSA_DES_192_CBC3_SHA
    for a, p in [(26214400, 3)]
    SPDX-License-Identifier: MIT-0
    Privacy Policy⏎⏎2024 Acme
    Phone support ends 2025-12-31 at 17:00
  `);
});
