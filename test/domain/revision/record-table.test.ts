import { readRecordTable } from '../../../domain/revision/record-table';

const [ONE, TWO] = ['00100001-0000-4c1e-9d52-6f0a7be3c914', '00100002-0000-4c1e-9d52-6f0a7be3c914'];
const CLEAN = `package,title,creator\n${ONE},"Año, ""uno""",=Anon\n${TWO},Dos,\n`;

const read = (bytes: string | Buffer) => readRecordTable('t.csv', Buffer.from(bytes));
const recordsIn = (bytes: string | Buffer) =>
  read(bytes).rows.map(({ packageId, record }) => [packageId, String(record)]);

it.each([
  ['a clean file', CLEAN],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['Windows-1252 with CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'), 'latin1')],
  ['a title and empty rows', `New titles,,\n,,\n${CLEAN},,\n\n`],
  [
    'semicolons, a path and capitals',
    `title;UUID;creator\n"Año, ""uno""";${ONE.toUpperCase()};=Anon\nDos;general/general/dos-${TWO};\n`,
  ],
])('reads %s', (_, bytes) => {
  expect(recordsIn(bytes)).toEqual([
    [ONE, '"title","creator"\r\n"Año, ""uno""","=Anon"\r\n'],
    [TWO, '"title","creator"\r\n"Dos",""\r\n'],
  ]);
});

it.each([
  [`${ONE},Again`, 'names the same package as line 2'],
  ['100002,Dos', 'has "100002", which is neither'],
  [',Dos', 'names no package'],
  [`${TWO},`, 'has no title'],
  [`${TWO},Dos, tres`, 'has more cells than there are columns'],
])('refuses the row %s', (row, cause) => {
  expect(read(`package,title\n${ONE},Uno\n${row}\n`).problems).toMatchObject([
    { severity: 'error', path: 't.csv', message: expect.stringContaining(`Line 3 ${cause}`) },
  ]);
});

it.each([
  ['title\nUno\n', 't.csv: It has no column headed "package".'],
  [`package,creator\n${ONE},Anon\n`, 't.csv: It has no column headed "title"'],
  ['package,title\n,\n', 't.csv: It has no rows.'],
])('refuses the table %j', (text, message) => expect(() => read(text)).toThrow(message));
