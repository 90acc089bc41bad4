import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { environmentUntested } from '../../../domain/alerts/causes/environment-untested';
import { stackOf } from '../../../domain/premis/environment';
import { readEnvironment } from '../../../domain/records/environment';

const EXAMPLE = readFileSync(join(__dirname, '../../../examples/interactive/Laberinto/environment.yaml'), 'utf8');
const read = (text: string) => readEnvironment(Buffer.from(text));

describe('environment.yaml', () => {
  it('keeps a version as text', () => {
    expect(read(EXAMPLE).environment.software[1]).toMatchObject({ version: '3.30', characteristic: 'minimum' });
  });

  it.each([
    ['UTF-16 and CRLF', Buffer.from(`\uFEFF${EXAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['other spellings of its keys', Buffer.from(EXAMPLE.replace('operating system', 'Operating_System'))],
    ['a date with slashes', Buffer.from(EXAMPLE.replace('2026-05-14', '2026/5/14'))],
    ['"Version" before a version', Buffer.from(EXAMPLE.replace('3.23', 'Version 3.23'))],
  ])('reads the same with %s', (_, bytes) => expect(readEnvironment(bytes)).toEqual(read(EXAMPLE)));

  it.each([
    ['os: DOS\ntested: 01/02/2024', /Line 2: "01\/02\/2024" is not a date/],
    ['os: DOS\ntested: 2024-02-30', /Line 2: "2024-02-30" is not a date/],
    ['os: DOS\nemulater: X', /Line 2: "emulater" is not known/],
    ['os: DOS\noperating system: X', /Line 2: "operating system" is given twice/],
    ['os:\n  version: 3', /Line 2: the operating system has no "name"/],
    ['os:\n  name: DOS\n  characteristic: fine', /Line 3: "fine" is none of/],
    ['os:\n\tname: DOS', /Line 2 is not valid YAML/],
    ['tested: 2024-01-01', /names no software/],
    ['', /"key: value" lines are expected/],
    ['#'.repeat(70_000), /64 KiB/],
  ])('refuses bad file %#', (text, message) => expect(() => read(text)).toThrow(message));

  it('makes each layer require all of the next one that is there', () => {
    const { environment } = read('virtualizer: Box\nos: [DOS, Windows]');
    const { objects, requires } = stackOf('00100001-0000-4c1e-9d52-6f0a7be3c914', environment);
    const names = (needs) => needs.map(({ objectId }) => objects.find(({ id }) => id === objectId).name);
    expect([requires, ...objects.map((each) => each.requires)].map(names)).toEqual([
      ['DOS', 'Windows'],
      ['Box'],
      ['Box'],
      [],
    ]);
    expect(requires[0]).toMatchObject({ purpose: 'run', characteristic: 'unspecified' });
  });
});

it.each([
  ['2025-06-01', '2029-01-01', 1],
  ['2025-06-02', '2020-01-01', 0],
  [null, '2025-06-01', 1],
  [null, '2025-06-02', 0],
])('on 2030-06-01, a work tested on %s and stored on %s has %i alerts', async (tested, stored, alerts) => {
  const interactiveWorks = async () => [{ id: 'a', title: 'A', tested, storedAt: new Date(stored) }];
  expect(await environmentUntested.find({ now: new Date('2030-06-01T12:00Z'), interactiveWorks })).toHaveLength(alerts);
});
