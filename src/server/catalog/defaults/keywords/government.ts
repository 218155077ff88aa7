import { groupsOf } from './group.js';

const group = groupsOf('PII');

export const government = [
  group(
    'US_SSN',
    'any',
    1,
    `ssn, ssno, ~social security number, social security, social security no, soc sec, ss number, ssn last4`,
  ),
  group(
    'NATIONAL_ID',
    'any',
    1,
    `national id, national id number, national identity number, national identification number, national number, identity number, identity card, identity document, id card,
  id card number, government id, govt id, citizen id, personal id number, personal number, national insurance, national insurance number, ni number, social insurance number,
  resident id, voter registration number, alien number, emirates id, nric, cnic, hkid, pesel, bsn, personnummer, codice fiscale, ppsn, documento de identidad,
  documento nacional de identidad, doc identidad, doc de identidade, numero de documento, nro documento, numero de identificacion, cedula, cedula de identidad, carnet de identidad, clave de elector,
  seguridad social, seguro social, nss, imss, registro geral, carteira de identidade, documento de identidade, bilhete de identidade, cartao de cidadao,
  titulo de eleitor, ctps, pasep, niss`,
  ),
  group(
    'NATIONAL_ID',
    'people',
    0.8,
    `id number, id no, identification number, identification, document number, nid, nin, nino, sin, nic, rg, rut, ine, ci, pis, nis, documento, identificacion, identidad,
  identidade`,
  ),
  group('MX_CURP', 'any', 1, `curp`),
  group('ES_DNI', 'any', 1, `dni, nie`),
  group('BR_CPF', 'any', 1, `cpf`),
  group('IN_AADHAAR', 'any', 1, `aadhaar, aadhar, adhaar, aadhar card, aadhaar card`),
  group(
    'PASSPORT',
    'any',
    1,
    `~passport, passport number, passport no, passport id, visa number, pasaporte, passaporte`,
  ),
  group(
    'DRIVER_LICENSE',
    'any',
    1,
    `driver license, drivers license, driver licence, drivers licence, driving license, driving licence, dl number, dl no, licencia de conducir,
  licencia de manejo, carnet de conducir, permiso de conducir, cnh, carteira de motorista, carteira de habilitacao, carta de conducao`,
  ),
  group('DRIVER_LICENSE', 'people', 0.8, `license number, licence number, license no, licence no, numero de licencia`),
  group(
    'TAX_ID',
    'any',
    1,
    `tax id, tax id number, tax identification number, taxpayer id, taxpayer number, tax number, tax file number, itin, tfn, pan number, pan card, pan no, rfc, nif, cuil, cuit,
  identificacion fiscal, numero de contribuinte`,
  ),
  group('TAX_ID', 'people', 0.8, `tin, ein, utr, vat number, vat id, nit, ruc, cif, cnpj`),
].flat();
