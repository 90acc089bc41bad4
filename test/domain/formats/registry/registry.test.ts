import { registryOf } from '../../../../domain/formats/registry';
import type { Holding } from '../../../../domain/formats/registry/holdings';
import { PROFILES } from '../../../../domain/profiles';
import { shippedPlan } from '../../../../infra/plans/shipped';

const [library, mediaArt] = PROFILES.map((profile) => shippedPlan(profile).plan);

const held = (puid: string, use: Holding['use'], more: Partial<Holding> = {}): Holding => ({
  ...{ puid, use, name: puid, extensions: [], files: 1, bytes: 10, plan: library },
  ...more,
});

it.each([
  ['TIFF', held('fmt/353', 'master image'), 'keep', 'low'],
  ['WAVE', held('fmt/141', 'master audio'), 'keep', 'low'],
  ['Matroska', held('fmt/569', 'master video', { name: 'Matroska' }), 'keep', 'low'],
  ['MXF', held('fmt/200', 'master video', { extensions: ['mxf'] }), 'keep', 'low'],
  ['MP4 video', held('fmt/199', 'original', { useOfResult: 'master video' }), 'normalize', 'medium'],
  ['MP4 sound', held('fmt/199', 'master audio'), 'outside the plan', 'unknown'],
  ['an unknown format', held('unknown', 'master video'), 'outside the plan', 'unknown'],
])('says what the plan does with %s', (_, holding, action, risk) => {
  expect(registryOf([holding], new Map())).toMatchObject([{ action, risk }]);
});

it('gives one row to a format under two plans, with the graver decision', () => {
  const holdings = [held('fmt/43', 'master image', { plan: mediaArt, files: 2 }), held('fmt/43', 'reference image')];
  expect(registryOf(holdings, new Map())).toMatchObject([
    {
      ...{ files: 3, bytes: 20, masters: 2, action: 'normalize', target: 'tiff' },
      plans: [
        { plan: 'media-art', action: 'keep', masters: 2 },
        { plan: 'library', action: 'normalize', masters: 0 },
      ],
    },
  ]);
});
