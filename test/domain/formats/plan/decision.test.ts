import { type Examination, notPerformed } from '../../../../domain/formats/examination';
import { decide, derivativesWanted, parsePlan, problemsOf, type Role } from '../../../../domain/formats/plan';
import type { ImagePage, TechnicalProperties } from '../../../../domain/formats/properties';
import type { Profile } from '../../../../domain/profiles/profile';
import { shippedPlan } from '../../../../infra/plans/shipped';

const [library, mediaArt] = ['library', 'media-art'].map((name) => shippedPlan({ name } as Profile).plan);
const tool = { name: 'A tool', version: '1' };

function file(puid: string | undefined, properties?: TechnicalProperties): Examination {
  const certain = { byExtensionOnly: false, extensionMismatch: false };
  return {
    virusScan: notPerformed('there is no scanner'),
    identification: puid
      ? { outcome: 'identified', tool, matches: [{ puid, name: 'A format' }], ...certain }
      : { outcome: 'unknown', tool },
    validation: { outcome: 'valid', tools: [tool], messages: [] },
    characterisation: properties ? { outcome: 'extracted', tools: [tool], properties } : notPerformed('no tool'),
  };
}

function image(puid: string, first: Partial<ImagePage> = {}, ...others: Partial<ImagePage>[]) {
  const page = { width: 1, height: 1, bitsPerSample: [8], colourSpace: 'BlackIsZero', compression: 'none' } as const;
  return file(puid, {
    medium: 'image',
    pages: [{ ...page, ...first }, ...others.map((other) => ({ ...page, ...other }))],
  });
}

const sound = (puid: string, codec: string) =>
  file(puid, { medium: 'audio', container: 'Any', sound: [{ codec }], video: [] });

const video = (puid: string | undefined, container: string, codec: string, lossless?: boolean) =>
  file(puid, { medium: 'video', container, sound: [], video: [{ codec, lossless }] });

const jpeg = image('fmt/43', { compression: 'jpeg' });
const damagedPng: Examination = {
  ...image('fmt/11'),
  validation: { outcome: 'not well-formed', tools: [tool], messages: [] },
};

function verdict(plan: typeof library, examination: Examination, role: Role = 'master') {
  const decision = decide(plan, { role, examination });
  if (decision.action === 'normalize') return decision.target;
  return decision.action === 'manual' ? `by hand to ${decision.to}` : decision.action;
}

describe('the shipped plans', () => {
  it.each([
    ['uncompressed TIFF', image('fmt/353'), 'keep'],
    ['TIFF with LZW and G4 pages', image('fmt/353', { compression: 'lzw' }, { compression: 'ccitt-g4' }), 'keep'],
    ['BigTIFF', image('fmt/1917'), 'keep'],
    ['TIFF with ZIP', image('fmt/353', { compression: 'deflate' }), 'tiff'],
    ['TIFF with JPEG on its second page', image('fmt/353', {}, { compression: 'jpeg' }), 'tiff'],
    ['TIFF with a palette on its second page', image('fmt/353', {}, { colourSpace: 'PaletteColor' }), 'tiff'],
    ['TIFF with old-style JPEG', image('fmt/353', { compression: 'old-jpeg' }), 'by hand to TIFF'],
    ['TIFF whose tags are not known', file('fmt/353'), 'outside the plan'],
    ['JPEG 2000', image('x-fmt/392'), 'tiff'],
    ['PNG', image('fmt/12'), 'tiff'],
    ['damaged PNG', damagedPng, 'by hand to TIFF'],
    ['GIF', image('fmt/4'), 'tiff'],
    ['BMP', image('fmt/116'), 'tiff'],
    ['DNG', image('fmt/730'), 'keep'],
    ['Canon raw', image('fmt/592'), 'by hand to DNG'],
    ['PDF/A', file('fmt/354'), 'keep'],
    ['PDF 1.4', file('fmt/18'), 'keep'],
    ['PDF 1.3', file('fmt/17'), 'pdfa'],
    [
      'encrypted PDF 1.3',
      file('fmt/17', { medium: 'document', inhibitors: [{ type: 'Encryption' }] }),
      'by hand to PDF/A',
    ],
    ['WAVE with PCM', sound('fmt/141', 'PCM'), 'keep'],
    ['WAVE with ADPCM', sound('fmt/142', 'ADPCM'), 'wav'],
    ['AIFF', sound('fmt/414', 'PCM'), 'wav'],
    ['MP3', sound('fmt/134', 'MPEG Audio'), 'wav'],
    ['FLAC', sound('fmt/279', 'FLAC'), 'wav'],
    ['WMA', sound('fmt/132', 'WMA'), 'wav'],
    ['WMV that PRONOM takes for WMA', video('fmt/132', 'Windows Media', 'VC-1'), 'ffv1'],
    ['FFV1 in Matroska', video('fmt/569', 'Matroska', 'FFV1'), 'keep'],
    ['FFV1 in AVI', video('fmt/5', 'AVI', 'FFV1'), 'ffv1'],
    ['HEVC in Matroska', video('fmt/569', 'Matroska', 'HEVC'), 'ffv1'],
    ['v210 in AVI', video('fmt/5', 'AVI', 'YUV'), 'keep'],
    ['ProRes in MOV', video('x-fmt/384', 'MPEG-4', 'ProRes'), 'keep'],
    ['lossless JPEG 2000 in an MXF that PRONOM does not know', video(undefined, 'MXF', 'JPEG 2000', true), 'keep'],
    ['lossy JPEG 2000 in MXF', video('fmt/200', 'MXF', 'JPEG 2000', false), 'ffv1'],
    ['JPEG 2000 in MXF that is not known to be lossless', video('fmt/200', 'MXF', 'JPEG 2000'), 'ffv1'],
    ['SWF that holds video', video('fmt/505', 'ShockWave', 'VP6'), 'keep'],
    ['Access MDB', file('x-fmt/239'), 'by hand to ACCDB'],
    ['XML', file('fmt/101'), 'keep'],
    ['an ISO image', file('fmt/468'), 'keep'],
    ['a compressed disc image', file('fmt/1071'), 'by hand to an uncompressed ISO or IMG'],
    ['Word', file('fmt/40'), 'outside the plan'],
    ['an unknown format', file(undefined), 'outside the plan'],
  ])('agree on %s', (_, examination, expected) => {
    expect([verdict(library, examination), verdict(mediaArt, examination)]).toEqual([expected, expected]);
  });

  it('differ on JPEG masters alone', () => {
    expect([verdict(library, jpeg), verdict(mediaArt, jpeg)]).toEqual(['tiff', 'keep']);
    const others = ({ rules }: typeof library) => rules.filter(({ description }) => description !== 'JPEG');
    expect(others(mediaArt)).toEqual(others(library));
  });

  it('blame the damage, and not the format, for a TIFF whose tags cannot be read', () => {
    const validation = { outcome: 'not well-formed', tools: [tool], messages: ['truncated'] } as const;
    const { rule } = decide(library, { role: 'master', examination: { ...file('fmt/353'), validation } });
    expect(rule).toBe('No rule of the plan "library" covers a damaged file in A format (fmt/353)');
  });

  it('keep what is not a master, with the risk of its format', () => {
    expect(decide(library, { role: 'derivative', examination: jpeg })).toMatchObject({
      action: 'keep',
      risk: 'medium',
    });
    expect(verdict(library, file('fmt/592'), 'raw')).toBe('keep');
  });
});

describe("a depositor's plan", () => {
  const text = `
    name: own
    version: 1
    extends: library
    derivatives: [jpeg, thumbnail, mp4]
    rules:
      - { description: JPEG masters, when: { puid: fmt/43 }, action: keep, risk: medium }
      - { description: Word, when: { puid: fmt/40, role: [master, control] }, action: refuse, reason: Send PDF., risk: high }`;
  const own = parsePlan(Buffer.from(text), 'own.yaml', [library]);

  it('comes before the plan that it extends', () => {
    expect([verdict(own, jpeg), verdict(own, image('fmt/11')), verdict(own, file('fmt/40'), 'control')]).toEqual([
      'keep',
      'tiff',
      'refuse',
    ]);
  });

  it.each([
    ['an image', jpeg, ['jpeg', 'thumbnail']],
    ['a video', video('fmt/569', 'Matroska', 'FFV1'), ['mp4']],
    ['sound', sound('fmt/141', 'PCM'), []],
    ['a damaged image', damagedPng, []],
    ['a raw file', image('fmt/592'), []],
  ])('asks for the derivatives that suit %s', (_, examination, wanted) => {
    expect(derivativesWanted(own, examination)).toEqual(wanted);
    expect(derivativesWanted(library, examination)).toEqual([]);
  });

  it.each([
    [jpeg, []],
    [file('fmt/40'), [['error', 'format-refused', 'Send PDF.']]],
    [damagedPng, [['warning', 'manual-conversion', 'because it is not well-formed']]],
    [file('fmt/999'), [['warning', 'outside-the-plan', 'A format (fmt/999)']]],
  ])('tells the operator what it decided (%#)', (examination, expected) => {
    expect(problemsOf(decide(own, { role: 'master', examination }), 'masters/1')).toEqual(
      expected.map(([severity, code, words]) => ({
        severity,
        code,
        path: 'masters/1',
        message: expect.stringContaining(words),
      })),
    );
  });
});
