import { profileNamed } from '../../../domain/profiles';
import { describeWork } from '../../../domain/records/describe';
import { describeApart } from '../../../infra/records/describe-apart';
import { dublinCore } from '../../support/deliveries';

const event = (number) =>
  `<event><eventIdentifier><eventIdentifierType>local</eventIdentifierType><eventIdentifierValue>${number}</eventIdentifierValue></eventIdentifier>
   <eventType>capture</eventType><eventDateTime>2012-01-02</eventDateTime><eventDetail>${'Escáner. '.repeat(200)}</eventDetail></event>`;
const FILES = {
  'premis.xml': [
    'premis',
    `<premis xmlns="info:lc/xmlns/premis-v2">${Array.from({ length: 600 }, (_, at) => event(at)).join('')}</premis>`,
  ],
  'registro.xml': ['dc', dublinCore('Crónica')],
  'roto.mrc': ['iso2709', 'no record'],
};

function workOf() {
  const given = [];
  const work = {
    ...{ name: 'obra', profile: profileNamed('library'), files: [], institution: 'Archivo', depositor: {} },
    records: Object.entries(FILES).map(([path, [kind, text]]) => ({
      path,
      kind,
      size: Buffer.byteLength(text),
      beside: false,
    })),
    read: async (path) => given[given.push(new TextEncoder().encode(FILES[path][1])) - 1],
  };
  return { work, given };
}

it('hands large records to another thread, which describes the work as this one would', async () => {
  const { work, given } = workOf();
  const described = await describeApart(work, new AbortController().signal);
  expect(given[0]).toHaveLength(0);
  expect(described.inherited).toHaveLength(600);
  expect(JSON.stringify(described)).toBe(JSON.stringify(await describeWork(work)));
});

it('stops when it is cancelled', async () => {
  const [cancellation, reason] = [new AbortController(), new Error('Cancelled.')];
  const described = describeApart(workOf().work, cancellation.signal);
  setImmediate(() => cancellation.abort(reason));
  await expect(described).rejects.toBe(reason);
});
