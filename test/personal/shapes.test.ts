import { describe } from 'vitest';
import { findsExactly } from './marked.js';

describe('phones', () => {
  findsExactly(`
    ‹+1 (415) 555-2671›, ‹+1.415.555.2671›, ‹415.555.2671›, ‹(415)555-2671 x12›
    ‹+44 20 7946 0958› ‹+44 20 7946 0959›
    ‹+33 6 44 12 98 07› ou ‹01.42.68.53.00›
    ‹+52 1 55 1234 5678› y ‹+54 9 11 1234-5678›
    ‹+91 98765 43210› or ‹+86 138 0013 8000› or ‹+81 3-1234-5678›
    ‹+49(0)30 12345678› oder ‹(030) 12345678› oder ‹030 / 123 456 78›
    ‹+46 (0)8 123 456 78›, ‹08-123 456 78›
    ‹06-12345678› of ‹020-123 4567›
    ‹07700 900873› after 6 pm
    ‹(02) 9876 5432› or ‹0412 345 678›
    tel:‹+14155552671›
    Phone: ‹415-555-2671› 123 Main Street
    Tel ‹020 7946 0958› Fax ‹020 7946 0959›
    ‹1-800-555-0199› 24 hours a day
    Call me on ‹07700900873›.
    Mobile: ‹9876543210›
    Llámame al ‹612345678› mañana
    WhatsApp ‹11987654321›
    phone=‹4155552671›&zip=94110
  `);
});

describe('cards and accounts', () => {
  findsExactly(`
    ‹4539-0177-6204-9183› and ‹3782 822463 10005›
    ‹4539 0177 6204 9183› ‹5555 5555 5555 4444›
    ‹4539017762049183›|‹12|2027›|‹737›
    1,‹4539017762049183›,250
    Visa - ‹4539017762049183›
    ‹FR14 2004 1010 0505 0001 3M02 606›, BIC ‹BNPAFRPPXXX›
    IBAN‹DE85500105170648273915›
    ‹IT60 X054 2811 1010 0000 0123 456› e ‹NO93 8601 1117 947›
    ‹MT84MALT011000012345MTLCAST001S›
  `);
});

describe('network addresses', () => {
  findsExactly(`
    ‹84.121.7.203› - - [15/Mar/2024:10:05:00 +0000] "GET / HTTP/1.1" 200 5120 "Chrome/120.0.0.0"
    SRC=‹10.0.0.5› DST=‹172.16.4.9› and ‹192.168.1.0›/24
    http://[‹2a01:e35::1›]:8080/ and ‹fe80::1ff:fe23:4567:890a›%eth0
    ‹2001:0db8:85a3:0000:0000:8a2e:0370:7334›: refused
    <td>‹a282:6d1:b84c:23d0:8aeb:e2c2:5bd8:be48›</td>
    ‹84.121.7.203›-‹84.121.7.250›
    server ‹84.121.7.203›-1 is up
  `);
});

describe('emails', () => {
  findsExactly(`
    <‹ana@example.org›>,‹bo@example.net›;'‹cy@example.com›'
    email=‹ana@example.org›&next=1
    [‹ana@example.org›](mailto:‹ana@example.org›)
    Contact...‹ana@example.org›
    ‹ana {at} example {dot} org› or ‹ana_at_example_dot_org›
    Ana <‹ana at example.org›> and ‹ana\\_ruiz@example.com›
    ‹müller@bücher.de›
  `);
});

describe('numbers that are nobody’s', () => {
  findsExactly(`
    2024-03-15 10:05:00.123 +0100 pid=48291 took 1200 ms
    15.03.2024 10.05.00 and 03/15/2024 1005 and 01-02-2024 1530
    at 40.7127837, -74.0059413 or +40.712784 -074.005941
    v1.2.3.4, 10.0.19041.1234, libfoo 1.2.3.4-1, section 4.2.1.3
    ISBN 978-0-306-40615-7 and 0-306-40615-2 and 0 306 40615 2
    1 250 000 000 people and 1.250.000.000,00 € and 612 345 678,90
    0.125 0.250 0.375 0.500 and 010 020 030 040 050
    1024 2048 4096 8192 and 2021 2022 2023 2024
    @@ -1204,17 +1204,19 @@
    id 550e8400-e29b-41d4-a716-446655440000 and 00000000-0000-0000-0000-000000000000
    CVE-2024-123456, order 112-4829130-5761234, tracking 1Z999AA10123456784
    0800-1700 and 09.00-17.30 and 0900 - 1730
    Nature 521 (7553) 436-444
    std::vector<int>::size_type and a[::2] and 10:05:00::123
    543E 544E 5427 5446 5443 5433 5448 5442 541B
    compare 123.456E+89 123.45600 and 4031078400000
    Phys. Rev. E 73, 056101 (2006) from linux-2.6.16.60
    delta +1 234 567.89 and +12,345,678 and 1e+10000000
  `);
});
