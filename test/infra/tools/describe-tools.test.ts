import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeTools } from '../../../infra/tools/describe-tools';
import { installJars } from '../../../infra/tools/install-jars';
import { startClamd } from '../../support/clamd';
import { scratchFolder, writeTree } from '../../support/folders';
import { describeWith } from '../../support/requirements';
import { NO_JAVA, NO_SCANNER, shellScript } from './examining';

async function described(tools, antivirus = NO_SCANNER) {
  return Object.fromEntries((await describeTools({ tools, antivirus })).map((tool) => [tool.name, tool]));
}

describe('on a new machine', () => {
  const usualCache = process.env.LEGAJO_CACHE;
  beforeEach(() => (process.env.LEGAJO_CACHE = scratchFolder()));
  afterEach(() => {
    if (usualCache === undefined) delete process.env.LEGAJO_CACHE;
    else process.env.LEGAJO_CACHE = usualCache;
  });

  it('says how to get each tool, and installs none', async () => {
    expect(await described(NO_JAVA)).toMatchObject({
      ClamAV: { status: 'missing', advice: expect.stringContaining('switched off') },
      JHOVE: { status: 'missing', advice: expect.stringMatching(/Install Java.*doctor --install/) },
      ffmpeg: { status: 'on first need' },
      jpylyzer: { status: 'on first need', version: '2.2.1' },
    });
    expect(readdirSync(process.env.LEGAJO_CACHE)).toEqual([]);
  });

  it('cannot fetch the jars without Maven', async () => {
    const installing = installJars(() => {}, { tools: { maven: '/nowhere/mvn' } });
    await expect(installing).rejects.toMatchObject({ code: 'maven-missing' });
  });

  it('keeps nothing of a fetch that fails halfway', async () => {
    const maven = shellScript(`
      [ "$1" = --version ] && echo 'Apache Maven 3.9.0' && exit
      for last; do :; done
      mkdir "\${last#*=}" && touch "\${last#*=}/jhove-core-1.32.1.jar"
      echo '[ERROR] Connection reset'; exit 1`);
    await expect(installJars(() => {}, { tools: { maven } })).rejects.toThrow(
      /JHOVE could not be fetched: Connection reset/,
    );
    expect(readdirSync(join(process.env.LEGAJO_CACHE, 'java'))).toEqual(['locks']);
  });
});

describeWith(['java', 'mvn', 'clamd'], 'on a machine with everything', () => {
  beforeAll(() => installJars(() => {}), 600_000);

  it('gives the versions in use, and the limit of the scanner', async () => {
    const { socket, stop } = await startClamd({ MaxFileSize: '5M' });
    expect(await described({}, { ...NO_SCANNER, socket }).finally(stop)).toMatchObject({
      ClamAV: { status: 'in use', advice: expect.stringMatching(/over 5.2 MB.*AlertExceedsMax/) },
      JHOVE: { status: 'in use', version: '1.32.1' },
      veraPDF: { status: 'in use', version: '1.30.2' },
    });
  });

  it('does not count a folder of other jars as JHOVE', async () => {
    const { JHOVE } = await described({ jhove: writeTree(scratchFolder(), { 'other.jar': '' }) });
    expect(JHOVE).toMatchObject({ status: 'missing', advice: expect.stringContaining('tools.jhove') });
  });
});
