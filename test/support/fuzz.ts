import fc from 'fast-check';

/** `LEGAJO_FUZZ=200` tries 200 times as many inputs, and other ones. */
const FACTOR = Number(process.env.LEGAJO_FUZZ ?? 1);

/** Of processor time, which a busy machine does not stretch. Only work that grows with an input's square gets near it. */
const HANG_SECONDS = 5;

type Edit = (bytes: Buffer, at: number) => Buffer;

const spliced = (bytes: Buffer, at: number, cut: number, added: Uint8Array) =>
  Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);

const putting = (added: fc.Arbitrary<Uint8Array>) =>
  fc.tuple(added, fc.nat(4)).map(([put, cut]): Edit => (bytes, at) => spliced(bytes, at, cut, put)); // prettier-ignore

const MARKS = [
  ...'\0\t\n\r "\'%*,./:\\09-\x7F\x80\xFF',
  '\r\n',
  '..',
  '%00',
  '\xEF\xBB\xBF',
  '\xFF\xFE',
  '\xED\xA0\x80',
];

/**
 * Random bytes, or a sound sample with a few edits. `marks` are what the format gives a meaning to, as Latin-1. Some
 * edits put in a run of up to `longest` bytes.
 */
export function spoilt(samples: readonly (Buffer | string)[], marks: readonly string[] = [], longest = 200_000) {
  const mark = fc.constantFrom(...[...MARKS, ...marks].map((text) => Buffer.from(text, 'latin1')));
  const run = fc.array(mark, { minLength: 1, maxLength: 2 }).map((some) => Buffer.alloc(longest, Buffer.concat(some)));
  const stretch = (edit: (length: number) => Edit) => fc.integer({ min: 1, max: 80 }).map(edit);
  const edit = fc.oneof(
    { weight: 16, arbitrary: putting(mark) },
    { weight: 8, arbitrary: putting(fc.uint8Array({ maxLength: 4 })) },
    { weight: 4, arbitrary: stretch((length) => (bytes, at) => spliced(bytes, at, length, Buffer.alloc(0))) },
    {
      weight: 4,
      arbitrary: stretch((length) => (bytes, at) => spliced(bytes, at, 0, bytes.subarray(at, at + length))),
    },
    { weight: 2, arbitrary: fc.constant<Edit>((bytes, at) => bytes.subarray(0, at)) },
    { weight: 1, arbitrary: putting(run) },
  );
  const edited = fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(edit, fc.noBias(fc.nat())), { minLength: 1, maxLength: 4 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes, [change, place]) => change(bytes, place % (bytes.length + 1)), Buffer.from(sample)),
    );
  const random = fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes));
  return fc.oneof({ weight: 9, arbitrary: edited }, { weight: 1, arbitrary: random });
}

/**
 * `read` gives the errors that the input called for, or none, and throws what is no clear error. Both answers must
 * come up, or the inputs would prove little.
 */
export function fuzz<Input>(
  title: string,
  inputs: fc.Arbitrary<Input>,
  read: (input: Input) => Promise<{ code: string; message: string }[]> | { code: string; message: string }[],
) {
  const test = async () => {
    const answers = new Set<string>();
    const property = fc.asyncProperty(inputs, async (input) => {
      const before = process.cpuUsage();
      const errors = await read(input);
      expect(process.cpuUsage(before).user / 1e6).toBeLessThan(HANG_SECONDS);
      answers.add(errors.length === 0 ? 'accepted' : 'refused');
      for (const { code, message } of errors.slice(0, 20)) {
        expect(code).toMatch(/^[a-z][a-z\d-]+$/);
        expect(message.length).toBeLessThan(2000);
        expect(message).not.toMatch(/\0|undefined|NaN|\[object /);
        expect(message).toMatch(/\w+ \w+/);
      }
    });
    await fc.assert(property, { seed: FACTOR, numRuns: 200 * FACTOR, endOnFailure: true });
    expect([...answers].sort()).toEqual(['accepted', 'refused']);
  };
  it(title, test, 240_000 * FACTOR);
}
