import { concernsOf } from '../../../domain/alerts/cause';
import { CAUSES } from '../../../domain/alerts/causes';
import { registryOf } from '../../../domain/formats/registry';
import { profileNamed } from '../../../domain/profiles';
import { shippedPlan } from '../../../infra/plans/shipped';

const FORMAT_CAUSES = CAUSES.filter(({ name }) => /^(format|manual)-/.test(name));

async function concernsAbout(
  puid: string,
  use: string,
  { profile = 'library', notes = {}, left = 0, unconverted = [] } = {},
) {
  const { plan } = shippedPlan(profileNamed(profile));
  const formats = registryOf([{ puid, use, plan, files: 3, bytes: 30, extensions: [] }], new Map([[puid, notes]]));
  const facts = {
    unconverted: async () => [{ puids: unconverted }],
    formats: async () => formats,
    leftToConvert: async () => [{ puid, files: left, examples: ['a.tif'] }],
  };
  return (await Promise.all(FORMAT_CAUSES.map((cause) => concernsOf(cause, facts)))).flat();
}

describe('the formats that are held', () => {
  it.each([
    ['TIFF', 'fmt/353', 'master image', []],
    ['Matroska, which conversions make', 'fmt/569', 'master video', []],
    ['WAVE', 'fmt/141', 'master audio', []],
    ['extensible WAVE, which conversions make', 'fmt/143', 'master audio', []],
    ['PDF/A', 'fmt/477', 'master text', []],
    ['PNG as a master', 'fmt/11', 'master image', ['format-at-risk']],
    ['PNG that has been converted', 'fmt/11', 'original', []],
    ['JPEG as a derivative', 'fmt/43', 'reference image', []],
    ['Flash', 'fmt/776', 'master other', ['format-at-risk']],
    ['a camera’s raw file', 'fmt/1126', 'master image', ['manual-conversion']],
    ['a ZIP', 'x-fmt/263', 'master other', ['format-outside-plan']],
    ['no known format', 'unknown', 'master other', ['format-unknown']],
  ])('%s', async (_, puid, use, causes) => {
    expect((await concernsAbout(puid, use)).map(({ cause }) => cause)).toEqual(causes);
  });

  it('go by the plan that they come under, and name the migration', async () => {
    expect(await concernsAbout('fmt/43', 'master image', { profile: 'media-art' })).toEqual([]);
    expect(await concernsAbout('fmt/43', 'master image')).toMatchObject([
      {
        key: 'format-at-risk fmt/43',
        affects: '3 masters',
        advice: expect.stringContaining('--from fmt/43 --to tiff'),
      },
    ]);
  });

  it('include video that its ingest could not convert', async () => {
    expect(await concernsAbout('fmt/199', 'master video', { unconverted: ['fmt/199'] })).toMatchObject([
      { cause: 'format-at-risk', advice: expect.stringContaining('--to ffv1') },
    ]);
  });

  it('take the risk that a person has written in the registry', async () => {
    expect(await concernsAbout('fmt/353', 'master image', { notes: { risk: 'high' } })).toHaveLength(1);
    expect(await concernsAbout('fmt/776', 'master other', { notes: { risk: 'medium' } })).toEqual([]);
  });

  it('include one file that waits for a person among others that are kept', async () => {
    expect(await concernsAbout('fmt/353', 'master image', { left: 1 })).toMatchObject([
      { cause: 'manual-conversion', affects: '1 master: a.tif' },
    ]);
  });
});
