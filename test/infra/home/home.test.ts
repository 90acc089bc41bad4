import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { createHome, homeExists, resolveHome } from '../../../infra/home/home';
import { loadSettings } from '../../../infra/home/settings';
import { shippedFile } from '../../../infra/installation';
import { scratchFolder } from '../../support/folders';

const newHome = () => resolveHome(join(scratchFolder(), 'archivo'), {});

describe('resolveHome', () => {
  it.each([
    ['/srv/a', { LEGAJO_HOME: '/srv/b' }, '/srv/a'],
    [undefined, { LEGAJO_HOME: '/srv/b/' }, '/srv/b'],
    [undefined, { LEGAJO_HOME: '' }, '/home/archive/legajo'],
    [undefined, { LEGAJO_HOME: '~/fondo' }, '/home/archive/fondo'],
    ['here', {}, resolve('here')],
  ])('takes %s with %j for %s', (option, env, root) => {
    expect(resolveHome(option, { HOME: '/home/archive', ...env }).root).toBe(root);
  });

  it('does not fall back on another archive when the option is empty', () => {
    expect(() => resolveHome('', { LEGAJO_HOME: '/srv/b' })).toThrow('--home is empty');
  });
});

describe('createHome', () => {
  it('makes the folders and the settings, once', () => {
    const home = newHome();
    expect(homeExists(home)).toBe(false);
    expect(createHome(home, { profile: 'media-art' })).toBe(true);
    expect(createHome(home, { profile: 'library' })).toBe(false);

    expect(homeExists(home)).toBe(true);
    expect(readdirSync(home.root)).toEqual(['failed', 'legajo.yaml', 'logs', 'staging', 'stores']);
    expect(loadSettings(home, {}).profile).toBe('media-art');
  });

  it.each(['Archivo: "El Ñandú" #1', 'null', '1984', '国家图书馆', 'A\\B\nprofile: media-art'])(
    'keeps the institution %j as text',
    (institution) => {
      const home = newHome();
      createHome(home, { institution });
      expect(loadSettings(home, {})).toMatchObject({ institution, profile: 'library' });
    },
  );

  it('writes nothing for an unknown profile', () => {
    const home = newHome();
    expect(() => createHome(home, { profile: 'museum' })).toThrow('no profile named "museum"');
    expect(existsSync(home.root)).toBe(false);
  });

  it('leaves a file that is in its way, and says so', () => {
    const home = newHome();
    writeFileSync(home.root, 'notes');
    expect(() => createHome(home)).toThrow(`The home ${home.root} cannot be created`);
    expect(readFileSync(home.root, 'utf8')).toBe('notes');
  });

  it('has one winner among commands that race', async () => {
    const home = newHome();
    const racer = `
      const [, module, root, institution, start] = process.argv;
      const { createHome, resolveHome } = require(module);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, start - Date.now());
      if (createHome(resolveHome(root, {}), { institution })) process.stdout.write(institution);`;
    const start = String(Date.now() + 700);
    const outputs = await Promise.all(
      ['A', 'B', 'C', 'D'].map((name) =>
        promisify(execFile)(process.execPath, [
          '-e',
          racer,
          shippedFile('dist/infra/home/home'),
          home.root,
          name,
          start,
        ]),
      ),
    );
    expect(outputs.map(({ stdout }) => stdout).join('')).toBe(loadSettings(home, {}).institution);
  });
});
