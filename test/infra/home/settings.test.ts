import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { UsageError } from '../../../domain/failures';
import { resolveHome } from '../../../infra/home/home';
import { defaultSettings, loadSettings } from '../../../infra/home/settings';
import { settingsSchema } from '../../../infra/home/settings-schema';
import { settingsTemplate } from '../../../infra/home/settings-template';
import { shippedFile } from '../../../infra/installation';
import { scratchFolder } from '../../support/folders';

const home = resolveHome(scratchFolder(), {});

function load(content: string | Uint8Array, env = {}) {
  writeFileSync(home.settingsFile, content);
  return loadSettings(home, env);
}

function refusalOf(content: string | Uint8Array, env = {}) {
  try {
    load(content, env);
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError);
    return (error as Error).message.replaceAll(home.settingsFile, 'FILE');
  }
  throw new Error('The settings were accepted.');
}

const CLEAN = 'institution: Diputación de León\nprofile: media-art\nantivirus:\n  required: true\n';

describe('legajo.yaml', () => {
  it.each(['', '# nothing\n', '---\n', 'antivirus:\nschemas: null\nstaging: ""\ntools:\n  java: ~\n'])(
    'has the defaults when it holds %j',
    (content) => expect(load(content)).toEqual(defaultSettings({})),
  );

  it.each([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['UTF-16', iconv.encode(CLEAN, 'utf16')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['other words for the same', CLEAN.replace('media-art', 'Media-Art ').replace('true', 'Yes')],
  ])('reads the same with %s', (_, content) => {
    expect(load(content)).toMatchObject({
      institution: 'Diputación de León',
      profile: 'media-art',
      antivirus: { required: true },
    });
  });

  it('finds paths from the home, and leaves the names of programs to the PATH', () => {
    expect(load('staging: ../fast\nschemas: ~/xsd\ntools: { java: java17, ffmpeg: bin/ffmpeg }')).toMatchObject({
      staging: resolve(home.root, '../fast'),
      schemas: join(homedir(), 'xsd'),
      tools: { java: 'java17', ffmpeg: join(home.root, 'bin/ffmpeg') },
    });
  });

  it.each([
    ['\nprofle: library', 'FILE, line 2: there is no setting "profle". The settings here are institution, profile,'],
    ['tools:\n  java: a\n  gs: b', 'FILE, line 3: there is no setting "tools.gs".'],
    ['profile: museum', 'FILE, line 1: "profile" is wrong. Write library or media-art.'],
    ['concurrency: 0', '"concurrency" is wrong. Write a whole number from 1 to 32.'],
    ['concurrency: 2,5', '"concurrency" is wrong. Write a whole number'],
    ['antivirus:\n  required: maybe', 'line 2: "antivirus.required" is wrong. Write true or false.'],
    ['antivirus: true', '"antivirus" is wrong. The settings here are socket, required'],
    ['institution: [a, b]', '"institution" is wrong. Write one value after the colon.'],
    ['temporal:\n  address: http://localhost:7233', 'line 2: "temporal.address" is wrong. Write it as HOST:PORT'],
    ['profile: library\nprofile: media-art', 'FILE, line 2: this is not valid YAML'],
    ['tools:\n\tjava: a', 'FILE, line 2: this is not valid YAML'],
    ['profile = library', 'FILE, line 1: this is not a list of settings.'],
    ['alerts:\n  fullPercent: 101', '"alerts.fullPercent" is wrong. Write a whole number from 1 to 100.'],
    ['email:\n  to: a@example.org', 'line 1: "email" is wrong. To send mail, give server, from and to.'],
    ['email:\n  to: the archive', 'line 2: "email.to" is wrong. Write a plain address'],
    ['email:\n  server: smtp://user:word@example.org', 'A login goes in email.user and LEGAJO_SMTP_PASSWORD.'],
    ['webhook:\n  url: example.org/hook', '"webhook.url" is wrong. Write it as https://HOST/PATH'],
    ['profile: *other', 'FILE: an alias cannot be followed'],
  ])('refuses %j', (content, message) => expect(refusalOf(content)).toContain(message));

  it.each(['a@example.org, b@example.org', 'a@example.org;b@example.org;', '[a@example.org, b@example.org]'])(
    'reads the recipients %s',
    (to) => {
      const { email } = load(`email:\n  server: smtp://example.org\n  from: c@example.org\n  to: ${to}`);
      expect(email?.to).toEqual(['a@example.org', 'b@example.org']);
    },
  );

  it('does not guess at a name in another code page', () => {
    expect(refusalOf(iconv.encode('institution: 国家图书馆', 'gbk'))).toContain('Save it as UTF-8');
  });

  it('refuses a file past its limit', () => expect(refusalOf('#'.repeat(70_000))).toContain('64 KiB at most'));

  it('names all its faults together', () => {
    expect(refusalOf('profile: x\nconcurrency: x\nx: x').match(/line \d/g)).toEqual(['line 1', 'line 2', 'line 3']);
  });

  it('shows no password in a refusal', () => {
    const url = 'postgresql://legajo:se/cret@localhost/legajo';
    expect(refusalOf(`database:\n  url: ${url}`)).toMatch(/^(?!.*cret).*"database.url" is wrong/);
    expect(refusalOf('', { DATABASE_URL: url })).toMatch(/^(?!.*cret)The variable DATABASE_URL is wrong/);
  });
});

describe('the environment', () => {
  const written = 'schemas: /a\nantivirus: { socket: /b }\ntemporal: { address: "localhost:1", namespace: written }';

  it('wins over the file', () => {
    const env = {
      LEGAJO_SCHEMAS: 'xsd',
      LEGAJO_CLAMD_SOCKET: '/c',
      TEMPORAL_ADDRESS: '[::1]:2',
      TEMPORAL_NAMESPACE: 'named',
      DATABASE_URL: 'postgres://legajo@/legajo?host=/d',
    };
    expect(load(written, env)).toMatchObject({
      schemas: resolve('xsd'),
      antivirus: { socket: '/c' },
      temporal: { address: '[::1]:2', namespace: 'named' },
      database: { url: env.DATABASE_URL },
    });
  });

  it('says nothing with an empty variable', () => {
    expect(load(written, { LEGAJO_SCHEMAS: '', TEMPORAL_ADDRESS: ' ', DATABASE_URL: '' })).toEqual(load(written));
  });

  it('can switch the scanner off', () => {
    expect(load('').antivirus.discover).toBe(true);
    expect(load(written, { LEGAJO_CLAMD_SOCKET: 'none' }).antivirus).toEqual({ discover: false, required: false });
  });
});

describe('every setting', () => {
  const namesIn = (sections: object) =>
    Object.entries(sections).flatMap(([name, value]) =>
      typeof value === 'object' ? Object.keys(value).map((key) => `${name}.${key}`) : [name],
    );
  const shapes = Object.entries(settingsSchema('/').shape).map(([name, rule]) => [
    name,
    Reflect.get(rule.unwrap(), 'shape'),
  ]);
  const names = namesIn(Object.fromEntries(shapes));

  it('is in a new home’s file, on a line that works once its # is removed', () => {
    const settings = load(settingsTemplate('Archivo', 'library').replace(/^( *)#(?=\w)/gm, '$1'));
    expect(namesIn(JSON.parse(JSON.stringify(settings)))).toEqual(expect.arrayContaining(names));
  });

  it('is in the manual', () => {
    const manual = readFileSync(shippedFile('docs/configuration.md'), 'utf8');
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});
