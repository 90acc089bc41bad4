import { encode } from 'iconv-lite';
import { parseMarker, writeMarker } from '../../../domain/stores/marker';

const marker = { storeId: '7d444840-9dc0-41d1-b245-5ffdce74fad2', archiveId: 'e902893a-9d22-4c7e-a7b8-d6e313b71d9f' };
const text = writeMarker(marker);

it.each([
  ['as written', Buffer.from(text)],
  ['with a BOM and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', encode(text, 'utf-16le', { addBOM: true })],
  ['in Windows-1252', encode(text, 'windows-1252')],
  ['in upper case', Buffer.from(text.toUpperCase())],
  ['with a note added', Buffer.from(`${text}Disco 3, armario B\n`)],
])('reads a marker %s', (_, bytes) => expect(parseMarker(bytes)).toEqual(marker));

it.each([
  ['is empty', ''],
  ['is cut short', text.slice(0, -3)],
  ['names two stores', `${text}almacen: ${marker.archiveId}\n`],
])('refuses a marker that %s', (_, content) => expect(parseMarker(Buffer.from(content))).toBeUndefined());
