import type { NationalId } from './national-id.js';

export const brazil: NationalId[] = [
  {
    type: 'BR_CPF',
    name: 'Brazilian taxpayer number (CPF)',
    category: 'tax_id',
    labels: 'cpf, cadastro de pessoa física, cadastro de pessoas físicas',
    shape: /\d{3}[ .]?\d{3}[ .]?\d{3} ?[./-]? ?\d\d/,
    alone: {
      regex: /\d{3}([ .]?)\d{3}\1\d{3}-\d\d|\d{3}([ .])\d{3}\2\d{3}\2\d\d/,
      confidence: 0.95,
    },
    valid: '818.227.087-10',
    invalid: '818.227.087-11',
    examples: /^(?:12345678909|11144477735|52998224725|(\d)\1{10})$/,
  },
  {
    type: 'BR_CNPJ',
    name: 'Brazilian company number (CNPJ), numeric or alphanumeric',
    category: 'tax_id',
    labels: 'cnpj, cadastro nacional da pessoa jurídica',
    shape: /[A-Z\d]{2}[ .]?[A-Z\d]{3}[ .]?[A-Z\d]{3}[ /]?[A-Z\d]{4}[ -]?\d\d/,
    alone: {
      regex: /[A-Z\d]{2}\.?[A-Z\d]{3}\.?[A-Z\d]{3}\/[A-Z\d]{4}-?\d\d/,
      confidence: 0.95,
    },
    valid: '48.291.305/0001-26',
    invalid: '48.291.305/0001-20',
    examples: /^(?:11222333000181|12ABC34501DE35)$/,
  },
  {
    type: 'BR_CNS',
    name: 'Brazilian health card (CNS)',
    category: 'health',
    labels: 'cns, cartão nacional de saúde, cartão sus, cartão do sus',
    shape: /\d{3}[ .]?\d{4}[ .]?\d{4}[ .]?\d{4}/,
    valid: '704 8291 3057 6121',
    invalid: '704 8291 3057 6120',
  },
  {
    type: 'BR_PIS',
    name: 'Brazilian worker number (PIS, PASEP, NIT)',
    labels: 'PIS, pasep, NIS, NIT',
    shape: /\d{3}\.?\d{5}\.?\d\d-?\d/,
    alone: { regex: /\d{3}\.\d{5}\.\d\d-\d/ },
    valid: '120.48291.30-0',
    invalid: '120.48291.30-1',
  },
  {
    type: 'BR_CNH',
    name: 'Brazilian driving licence (CNH)',
    labels: 'cnh, carteira nacional de habilitação',
    shape: /\d{11}/,
    valid: '04829130593',
    invalid: '04829130590',
  },
];
