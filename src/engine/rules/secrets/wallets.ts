import { base58xmr, base58xrp, bech32 } from '@scure/base';
import { rule } from '../rule.js';
import { around, sample } from './samples.js';
import {
  isBase58Check,
  isBech32,
  isEthereumAddress,
  isMoneroAddress,
  isRippleAddress,
  toBase58Check,
} from './wallet-checksums.js';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
/** Some small letter or digit before a capital, within a word: nearly no prose has that, and all of Base58 does. */
const mixedWordFrom = (start: string): string => String.raw`\b${start}[A-Za-z0-9]*(?:[a-z0-9][A-Z]|[A-Z][A-Z0-9][a-z])`;
const mistyped = (address: string): string => address.slice(0, -1) + (address.endsWith('q') ? 'p' : 'q');

const address = { type: 'CRYPTO_WALLET', category: 'crypto_wallet', severity: 'medium', confidence: 0.97 } as const;
const key = { type: 'CRYPTO_PRIVATE_KEY', category: 'private_key', severity: 'critical', confidence: 0.98 } as const;

export const base58Address = rule({
  ...address,
  id: 'wallet-base58',
  description: 'A Bitcoin, Litecoin, Dogecoin, Dash or Tron address with its Base58Check digits',
  gate: mixedWordFrom('[13LMDXT]'),
  regex: new RegExp(String.raw`\b[13LMDXT]${BASE58}{25,34}\b`, 'g'),
  validate: (value) => /[a-z]/.test(value) && /[A-Z]/.test(value) && isBase58Check(value),
  // The address of the first block, which every article on Bitcoin prints.
  isExample: (value) => value.startsWith('1A1zP1eP5QGefi2D'),
  finds: () =>
    ['00', '05', '30', '1e', '41'].flatMap((version) => around(toBase58Check(sample(`${version}{hex:40}`)), 'pay %.')),
  ignores: () => [mistyped(toBase58Check(sample('00{hex:40}')))],
});

const segwit = (): string => bech32.encode('bc', [0, ...bech32.toWords(Buffer.from(sample('{hex:40}'), 'hex'))]);

export const bech32Address = rule({
  ...address,
  id: 'wallet-bech32',
  description: 'A Bitcoin, Litecoin, Cardano or Cosmos address with its Bech32 checksum',
  gate: String.raw`(?i)\b(?:bc|tb|ltc|addr|cosmos|bnb)1`,
  regex: /\b(?:bc|tb|ltc|addr|cosmos|bnb)1[ac-hj-np-z02-9]{38,110}\b/gi,
  validate: isBech32,
  finds: () => around(segwit(), 'bitcoin:%?amount=1'),
  ignores: () => [mistyped(segwit())],
});

export const ethereum = rule({
  ...address,
  id: 'wallet-ethereum',
  confidence: 0.9,
  description: 'An Ethereum address, with the EIP-55 checksum when it is in mixed case',
  gate: '0x[0-9a-fA-F]',
  regex: /\b0x[\da-fA-F]{40}\b/g,
  validate: isEthereumAddress,
  finds: () => [
    ...around(sample('0x{hex:40}'), 'to %'),
    ...around('0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed', 'to %'),
  ],
  ignores: ['0x5AAeb6053F3E94C9b9A09f33669435E7Ef1BeAed', `0x${'0'.repeat(40)}`],
});

export const ripple = rule({
  ...address,
  id: 'wallet-ripple',
  description: 'An XRP Ledger address with its check digits',
  gate: mixedWordFrom('r'),
  regex: new RegExp(String.raw`\br${BASE58}{24,34}\b`, 'g'),
  validate: isRippleAddress,
  finds: () => around(toBase58Check(sample('00{hex:40}'), base58xrp), 'send to %'),
  ignores: ['renderTheCurrentPageHeaderAgain'],
});

export const monero = rule({
  ...address,
  id: 'wallet-monero',
  description: 'A Monero address with its check digits',
  gate: mixedWordFrom('[48]'),
  regex: new RegExp(String.raw`\b[48]${BASE58}{94}(?:${BASE58}{11})?\b`, 'g'),
  validate: isMoneroAddress,
  finds: () => around(toBase58Check(sample('12{hex:128}'), base58xmr), 'XMR %'),
  ignores: () => [mistyped(toBase58Check(sample('12{hex:128}'), base58xmr))],
});

export const walletKey = rule({
  ...key,
  id: 'wallet-private-key',
  description: 'A Bitcoin private key in Wallet Import Format, or an extended private key (BIP 32)',
  gate: `${mixedWordFrom('[5KL]')}|[xyzt]prv`,
  regex: new RegExp(String.raw`\b(?:[5KL]${BASE58}{50,51}|[xyzt]prv${BASE58}{107})\b`, 'g'),
  validate: isBase58Check,
  finds: () =>
    ['80{hex:64}', '80{hex:64}01', `0488ade4${'0'.repeat(18)}{hex:64}00{hex:64}`].flatMap((payload) =>
      around(toBase58Check(sample(payload)), 'import %'),
    ),
  ignores: () => [mistyped(toBase58Check(sample('80{hex:64}')))],
});
