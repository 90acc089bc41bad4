import { marcCountry } from '../../../domain/search/codes/countries';
import { languageOf } from '../../../domain/search/codes/languages';

it.each([
  ['sp ', ['sp', 'Spain', 'España']],
  ['spc', ['spc', 'Spain', 'España']],
  ['es ', ['es', 'El Salvador', 'El Salvador']],
  ['nyu', ['nyu', 'United States', 'Estados Unidos']],
  ['enk', ['enk', 'United Kingdom', 'Reino Unido']],
  ['vp ', ['vp']],
  ['xx ', []],
  ['|||', []],
])('names the MARC country "%s"', (code, names) => expect(marcCountry(code)).toEqual(names));

it.each([
  ['spa', 'es'],
  ['es_MX', 'es'],
  ['Español', 'es'],
  ['CASTELLANO', 'es'],
  ['baq', 'eu'],
  ['chi', 'zh'],
  ['grc', 'grc'],
  ['und', undefined],
  ['sin determinar', undefined],
])('knows the language %s', (text, code) => expect(languageOf(text)?.code).toBe(code));
