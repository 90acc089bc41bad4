import { rmSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { askToScan } from '../../../../infra/tools/antivirus/clamd-protocol';
import { findClamd } from '../../../../infra/tools/antivirus/find-clamd';
import { Scanner } from '../../../../infra/tools/antivirus/scanner';
import { MARKED, SIGNATURE, startClamd } from '../../../support/clamd';
import { scratchFolder, writeTree } from '../../../support/folders';
import { tiff } from '../../../support/media';
import { describeWith } from '../../../support/requirements';
import { examined, examinerWith, NO_JAVA, NO_SCANNER, written } from '../examining';

const MIB = 1 << 20;

const scan = (socket: string, contents) => new Scanner({ ...NO_SCANNER, socket }).scan(written(contents));
const markedAtEnd = (size: number) => Buffer.concat([Buffer.alloc(size - MARKED.length, 1), Buffer.from(MARKED)]);

describeWith(['clamd'], 'a real clamd', () => {
  const running = [];
  async function clamdWith(options = {}) {
    running.push(await startClamd(options));
    return running.at(-1);
  }
  afterAll(() => Promise.all(running.map((clamd) => clamd.stop())));

  it('finds the infected files among many, in order', async () => {
    const { socket } = await clamdWith();
    const texts = Array.from({ length: 60 }, (_, at) => (at % 7 === 3 ? MARKED : 'x'.repeat(at * 9000)));
    const scans = await scan(socket, Object.fromEntries(texts.map((text, at) => [`${at}.txt`, text])));

    expect(scans.map(({ outcome }) => outcome)).toEqual(texts.map((text) => (text === MARKED ? 'infected' : 'clean')));
    expect(scans[3]).toMatchObject({
      signature: SIGNATURE,
      tool: { name: 'ClamAV', version: expect.stringMatching(/^\d/) },
    });
  });

  it('gives an infected file to no decoder', async () => {
    const { socket } = await clamdWith();
    const found = await examined(examinerWith(NO_JAVA, { ...NO_SCANNER, socket }), {
      'good.tif': await tiff(),
      'bad.tif': Buffer.concat([await tiff(), Buffer.from(MARKED)]),
    });
    expect(found).toMatchObject({
      'good.tif': { virusScan: { outcome: 'clean' }, validation: { outcome: 'valid' } },
      'bad.tif': { virusScan: { outcome: 'infected' }, validation: { reason: 'the file is infected' } },
    });
  });

  it.each(['MaxFileSize', 'MaxScanSize', 'StreamMaxLength'])('does not call a file over %s clean', async (limit) => {
    const { socket } = await clamdWith({ [limit]: '1M' });
    expect(await scan(socket, { at: markedAtEnd(MIB), over: markedAtEnd(MIB + 1) })).toMatchObject([
      { outcome: 'infected' },
      { outcome: 'not performed', reason: "the file is over the scanner's limit of 1.0 MB" },
    ]);
  });

  it.each([[{ MaxFileSize: '1M', AlertExceedsMax: 'yes' }], [{ StreamMaxLength: '1M' }]])(
    'takes a refusal for neither clean nor infected, with %j in a configuration that is not found',
    async (options) => {
      const { socket, configuration } = await clamdWith(options);
      rmSync(configuration);
      expect(await scan(socket, { over: markedAtEnd(3 * MIB), small: 'Text' })).toMatchObject([
        { outcome: 'not performed' },
        { outcome: 'clean' },
      ]);
    },
  );
});

describe('a clamd that misbehaves', () => {
  const servers: Server[] = [];
  afterAll(() => servers.forEach((server) => server.close()));

  /** Does what the scanned file says. */
  async function standIn(behaviours: Record<string, (connection: Socket) => unknown>) {
    const socket = join(scratchFolder(), 'clamd.sock');
    const server = createServer((connection) => {
      let heard = '';
      connection.on('error', () => {});
      connection.on('data', (bytes) => {
        heard += bytes;
        if (heard === 'zVERSION\0') connection.end('ClamAV 1.4.3/27001/Sun Dec  6 23:30:00 2020\0');
        else if (heard.endsWith('\0\0\0\0')) behaviours[/<(\w+)>/.exec(heard)[1]](connection);
      });
    });
    servers.push(server);
    await new Promise<void>((resolve) => server.listen(socket, resolve));
    return socket;
  }

  it('affects one file, which is not counted as clean', async () => {
    const socket = await standIn({
      drop: (connection) => connection.destroy(),
      babble: (connection) => connection.end('OK\x01\n\0'),
      fail: (connection) => connection.end("stream: Can't allocate memory ERROR\0"),
      pass: (connection) => connection.end('stream: OK\0'),
    });
    const failure = { outcome: 'not performed', cause: 'tool failure' };
    expect(await scan(socket, { a: '<drop>', b: '<babble>', c: '<fail>', d: '<pass>' })).toMatchObject([
      ...[failure, failure, failure],
      {
        outcome: 'clean',
        signatureDate: '2020-12-06',
        tool: { version: '1.4.3', settings: 'INSTREAM, signatures 27001' },
      },
    ]);
  });

  it('is given up when it hangs', async () => {
    const socket = await standIn({ hang: () => {} });
    const [{ path }] = written({ a: '<hang>' });
    expect(await askToScan(socket, path, { timeLimitMs: 100 })).toEqual({
      outcome: 'failed',
      reason: 'clamd did not finish within 1 s',
    });
  });

  it('is a matter of the installation when it is not running', async () => {
    expect(await scan(join(scratchFolder(), 'clamd.sock'), { a: 'Text' })).toEqual([
      { outcome: 'not performed', cause: 'installation', reason: 'clamd does not answer (ENOENT)' },
    ]);
  });
});

describe('finding clamd', () => {
  function system(lines: string) {
    const socket = join(writeTree(scratchFolder(), { 'clamd.ctl': '' }), 'clamd.ctl');
    const folder = writeTree(scratchFolder(), { 'clamd.conf': `LocalSocket ${socket}\n${lines}` });
    return { socket, configurations: [join(folder, 'absent.conf'), join(folder, 'clamd.conf')] };
  }

  it.each([
    ['', 100 * MIB],
    ['MaxFileSize 25M\r\n#StreamMaxLength 1M\r\n', 25 * MIB],
    ['  MaxScanSize\t"512k"', 512 * 1024],
    ['MaxFileSize 0\nMaxScanSize 4G\nStreamMaxLength 4000M', 2 ** 31 - 3],
  ])('reads the limit from %j', async (lines, largestFile) => {
    expect(await findClamd({ discover: true }, system(lines).configurations)).toMatchObject({ largestFile });
  });

  it('leaves the clamd of the system alone when told to', async () => {
    expect(await findClamd({ discover: false }, system('').configurations)).toBeUndefined();
  });

  it("does not take another clamd's limits for those of the one named", async () => {
    const { socket } = system('');
    const found = await findClamd({ socket, discover: true }, system('MaxFileSize 90M').configurations);
    expect(found).toEqual({ socket, largestFile: 25 * MIB });
  });
});
