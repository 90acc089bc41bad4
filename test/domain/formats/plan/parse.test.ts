import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { BadInput } from '../../../../domain/failures';
import { parsePlan, writePlan } from '../../../../domain/formats/plan';
import { MAX_PLAN_BYTES } from '../../../../domain/formats/plan/parse';

const TEXT = `name: fundacion
version: 2
description: Másteres de la colección, según el convenio del año pasado
derivatives: [jpeg, thumbnail]
rules:
  - description: Fotografías
    when:
      puid: [fmt/43, fmt/44]
      colourSpace: { some: [RGB] }
    action: normalize
    to: tiff
    risk: medium
`;

const read = (text: string, known = [] as ReturnType<typeof parsePlan>[]) =>
  parsePlan(Buffer.from(text), 'plan.yaml', known);

describe('a plan', () => {
  it('is read into plain data, with masters as the default role', () => {
    expect(read(TEXT)).toEqual({
      name: 'fundacion',
      version: 2,
      description: 'Másteres de la colección, según el convenio del año pasado',
      derivatives: ['jpeg', 'thumbnail'],
      rules: [
        {
          description: 'Fotografías',
          when: { role: ['master'], puid: ['fmt/43', 'fmt/44'], colourSpace: { some: ['RGB'] } },
          action: 'normalize',
          to: 'tiff',
          risk: 'medium',
        },
      ],
    });
  });

  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', encode(TEXT, 'utf-16le', { addBOM: true })],
    ['Windows-1252', encode(TEXT, 'windows-1252')],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['keys in capitals', Buffer.from(TEXT.replace(/\w+:/g, (key) => key.toUpperCase()))],
    ['values in capitals', Buffer.from(TEXT.replace(/fmt|tiff|medium|jpeg|normalize/g, (word) => word.toUpperCase()))],
    ['other spellings', Buffer.from(TEXT.replace('normalize', 'normalise').replace('colourSpace', 'color_space'))],
    ['a list with no brackets', Buffer.from(TEXT.replace('[fmt/43, fmt/44]', 'fmt/43; fmt/44'))],
    ['no-break spaces', Buffer.from(TEXT.replaceAll(' ', '\u00A0'))],
    ['a quoted version', Buffer.from(TEXT.replace('2', '"2"'))],
  ])('reads alike with %s', (_, bytes) => expect(parsePlan(bytes, 'plan.yaml')).toEqual(read(TEXT)));

  it('puts its own rules before those of the plan that it extends, and is written out whole', () => {
    const rule = '{ description: MP3, when: { puid: fmt/134 }, action: keep, risk: low }';
    const plan = read(`name: own\nversion: 1\nextends: fundacion\nrules: [${rule}]`, [read(TEXT)]);
    expect(plan).toMatchObject({
      basedOn: { name: 'fundacion', version: 2 },
      derivatives: ['jpeg', 'thumbnail'],
      rules: [{ description: 'MP3' }, { description: 'Fotografías' }],
    });
    expect(read(writePlan(plan))).toEqual(plan);
  });
});

describe('a faulty plan is refused, naming the file, the line and the cause', () => {
  it.each([
    ['    risk', '\trisk', 'line 12: this is not valid YAML'],
    ['Fotografías', 'Fotos: color', 'line 6: this is not valid YAML'],
    ['version: 2', 'version: 2\nVersion: 3', 'line 3: "version" is given twice'],
    ['version: 2', 'version: 1.5', 'line 2: "version" cannot be "1.5". Write a whole number'],
    ['name: fundacion', 'name: ../other', 'line 1: "name" cannot be "../other"'],
    ['fmt/44', 'fmt44', 'line 8: "puid" cannot be "fmt44". Write a PRONOM identifier'],
    ['puid:', 'format:', 'line 8: "format" is not known here. The keys here are role, puid,'],
    ['    when:', '    if:', 'line 7: "if" is not known here'],
    ['some:', 'any:', 'line 9: "any" is not known here'],
    ['normalize', 'convert', 'line 10: "action" cannot be "convert"'],
    ['to: tiff', 'to: jpeg', 'line 11: "to" cannot be "jpeg". Use tiff, wav, ffv1 or pdfa.'],
    ['    to: tiff\n', '', 'line 6: "to" is missing'],
    ['thumbnail', 'gif', 'line 4: "derivatives" cannot be "gif"'],
    ['[fmt/43, fmt/44]', '*jpeg', 'line 8: the alias *jpeg has no anchor'],
    ['derivatives: [jpeg, thumbnail]', 'extends: museum', 'line 4: there is no plan named "museum"'],
    [/.*/s, 'Dear archive,', 'line 1: this is not a preservation plan'],
    [/.*/s, '', 'line 1: this is not a preservation plan'],
  ])('with %p as %j', (sound, faulty, message) => {
    expect(() => read(TEXT.replace(sound, faulty))).toThrow(`plan.yaml, ${message}`);
  });

  it('with all its faults at once', () => {
    expect(() => read(TEXT.replace('fmt/44', '44').replace('medium', 'grave'))).toThrow(/line 8: .*\n.*line 12: /);
  });

  it('when it has no rules, or is too large', () => {
    expect(() => read('name: bare\nversion: 1')).toThrow('plan.yaml: the plan has no rules');
    expect(() => parsePlan(Buffer.alloc(MAX_PLAN_BYTES + 1), 'plan.yaml')).toThrow('256 KiB at most');
  });

  it('whatever is typed into it', () => {
    const typed = fc.string({ unit: fc.constantFrom(...'[]{}:,-*&!?|>"\'#%\n\t a1'), maxLength: 6 });
    const property = fc.property(fc.nat(TEXT.length), fc.nat(20), typed, (at, cut, text) => {
      try {
        expect(read(TEXT.slice(0, at) + text + TEXT.slice(at + cut)).rules.length).toBeGreaterThan(0);
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(BadInput);
        expect((thrown as BadInput).message).toMatch(/^plan\.yaml(, line [1-9]\d*)?: /);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
