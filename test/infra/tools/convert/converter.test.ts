import childProcess, { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { notPerformed } from '../../../../domain/formats/examination';
import { describeConverters } from '../../../../infra/tools/convert/converter';
import { RECIPES } from '../../../../infra/tools/convert/recipes';
import { png, truncated, wave } from '../../../support/media';
import { converter, converterWith, failure, folder, orderFor, realFfmpeg, saved, tampered } from './workbench';

const outcomesOf = (conversions: { outcome: string }[]) => conversions.map(({ outcome }) => outcome);
const pictureOrder = async (name: string) => orderFor(saved(name, await png()), 'tiff');
const soundOrder = (name: string) => orderFor(saved(name, wave()), 'wav');

/** Runs these lines in place of the conversion of `bad.wav`. The result's path is in `$result`. */
async function misbehaving(lines: string) {
  const script = `if [[ "$*" == *bad.wav*-rf64* ]]; then last="\${@: -1}"; result="\${last#file:}"; ${lines}; fi`;
  return converterWith({ ffmpeg: tampered(await realFfmpeg(), script) });
}

afterEach(() => jest.restoreAllMocks());

it('does not try a conversion with an ffmpeg that is too old for it', async () => {
  const ffmpeg = tampered(await realFfmpeg(), '[ "$1" = -version ] && echo "ffmpeg version 5.1.9-0+deb12u1" && exit');
  expect(await converterWith({ ffmpeg }).convert(await soundOrder('old.wav'))).toEqual(
    notPerformed('ffmpeg 5.1.9-0+deb12u1 is too old, and 7 or later is not installed', 'installation'),
  );
});

describe('a batch', () => {
  it('starts no tool early, and then no process for each image', async () => {
    const order = await pictureOrder('page.png');
    const orders = Array.from({ length: 4 * availableParallelism() + 20 }, (_, at) => ({
      ...order,
      destination: join(folder, 'batch', `${at}`),
    }));
    const spawn = jest.spyOn(childProcess, 'spawn');
    const fresh = converterWith({});
    expect(spawn).not.toHaveBeenCalled();

    const conversions = await Promise.all(orders.map((each) => fresh.convert(each)));
    expect(new Set(outcomesOf(conversions))).toEqual(new Set(['converted']));
    expect(spawn.mock.calls.length).toBeGreaterThanOrEqual(3);
    expect(spawn.mock.calls.length).toBeLessThanOrEqual(3 * availableParallelism());
    expect(readdirSync(join(folder, 'batch'))).toHaveLength(orders.length);
  });

  it.each([
    ['crashes', 'kill -KILL $$', /crashed \(SIGKILL\)/],
    ['exits with 0 and an empty file', ': > "$result"; exit 0', /the result is empty/],
    ['exits with 0 and no file', 'exit 0', /the result is empty/],
    ['exits with 0 and garbage', 'echo garbage > "$result"; exit 0', /ffmpeg reported/],
    ['exits with 0 after an error', 'echo "[error] Cannot read $result" >&2', /reported "Cannot read the result"$/],
  ])('loses one file when ffmpeg %s', async (_, lines, reason) => {
    const orders = [await soundOrder('bad.wav'), await soundOrder('good.wav')];
    const unruly = await misbehaving(lines);
    const conversions = await Promise.all(orders.map((order) => unruly.convert(order)));
    expect(conversions).toMatchObject([failure(reason), { outcome: 'converted' }]);
    expect(orders.map(({ destination }) => existsSync(destination))).toEqual([false, true]);
  });

  it('loses one file when the image converter hangs', async () => {
    const orders = [await pictureOrder('hung.png'), await pictureOrder('a.png'), await pictureOrder('b.png')];
    // Opening a pipe that nobody writes to never returns.
    const pipe = join(folder, 'pipe');
    execFileSync('mkfifo', [pipe]);
    const { make } = RECIPES.tiff;
    jest
      .spyOn(RECIPES.tiff, 'make')
      .mockImplementation((bench, job) =>
        make(bench, job.source.endsWith('hung.png') ? { ...job, source: pipe, limits: { timeLimitMs: 300 } } : job),
      );
    const conversions = await Promise.all(orders.map((order) => converter.convert(order)));
    expect(conversions).toMatchObject([
      failure(/did not finish within/),
      { outcome: 'converted' },
      { outcome: 'converted' },
    ]);
  });

  it('stops when cancelled, and leaves nothing half made', async () => {
    const order = await soundOrder('bad.wav');
    const stop = new AbortController();
    const conversion = (await misbehaving('echo half > "$result"; exec sleep 100')).convert(order, stop.signal);
    while (!existsSync(order.destination)) await sleep(20);
    stop.abort(new Error('cancelled'));
    await expect(conversion).rejects.toThrow('cancelled');
    expect([order.destination, `${order.destination}.scratch`].filter(existsSync)).toEqual([]);
  });

  it('takes a full disc for an outage, not for a fault of the file', async () => {
    const full = await misbehaving('echo "[error] Error writing trailer: No space left on device" >&2; exit 228');
    await expect(full.convert(await soundOrder('bad.wav'))).rejects.toMatchObject({ code: 'disc-full' });
  });

  it('gives the same bytes when it runs again, and never touches the source', async () => {
    const order = await pictureOrder('twice.png');
    await converter.convert(order);
    const first = readFileSync(order.destination);
    expect(await converter.convert(order)).toMatchObject({ outcome: 'converted' });
    expect(readFileSync(order.destination)).toEqual(first);
    await expect(converter.convert({ ...order, destination: order.source })).rejects.toThrow('must not replace');
    expect(readFileSync(order.source).equals(await png())).toBe(true);
  });
});

describe('a conversion is not performed', () => {
  it('for a damaged file', async () => {
    const order = await orderFor(saved('cut.png', truncated(await png())), 'tiff');
    expect(await converter.convert(order)).toEqual(notPerformed('it is not well-formed'));
  });

  it('to a target of another medium', async () => {
    const conversion = await converter.convert({ ...(await pictureOrder('mute.png')), target: 'wav' });
    expect(conversion).toEqual(notPerformed('WAVE with linear PCM is no format for its medium (image)'));
  });

  it('for a file that could not be characterised', async () => {
    const order = await pictureOrder('unread.png');
    const examination = { ...order.examination, characterisation: notPerformed('a tool crashed') };
    expect(await converter.convert({ ...order, examination })).toMatchObject({
      outcome: 'not performed',
      reason: expect.stringMatching(/properties are not known/),
    });
  });

  it('for a page past the limit', async () => {
    const order = await pictureOrder('vast.png');
    const page = {
      width: 30_000,
      height: 30_000,
      bitsPerSample: [8, 8, 8],
      colourSpace: 'RGB',
      compression: 'deflate',
    } as const;
    const characterisation = {
      outcome: 'extracted',
      tools: [],
      properties: { medium: 'image', pages: [page] },
    } as const;
    const conversion = await converter.convert({ ...order, examination: { ...order.examination, characterisation } });
    expect(conversion).toEqual(notPerformed('a page of it decodes to more than 2 GiB'));
  });
});

it('describes each tool with its version, or with how to get it', async () => {
  const inUse = (name: string) => ({ name, status: 'in use', version: expect.stringMatching(/\d\.\d/) });
  await realFfmpeg();
  expect(await describeConverters({ tools: { ghostscript: join(folder, 'absent') } })).toMatchObject([
    inUse('imagecodecs'),
    inUse('sharp'),
    inUse('ffmpeg'),
    { name: 'Ghostscript', status: 'missing', advice: expect.stringContaining('apt install ghostscript') },
    inUse('PDFium (pypdfium2)'),
  ]);
});
