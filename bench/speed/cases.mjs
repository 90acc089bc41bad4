// Each case makes its data in a folder of its own, and gives its results as they come.
import { join } from 'node:path';
import { Archive, served } from './archive.mjs';
import { ingestByHand, validateByHand } from './by-hand.mjs';
import { crowd } from './crowd.mjs';
import { freshBucket, startClamd, startS3Server } from './fixtures.mjs';
import { book, LARGE_PAGE, SMALL_PAGE, textFiles } from './works.mjs';

const BOOK = 'a book of 100 pages of 10 MB';
const BY_HAND = 'by hand';

const largeBook = (folder) => book(join(folder, 'Book'), 100, LARGE_PAGE);
const ingest = (folder, ...args) => served(folder, (archive) => archive.measure('ingest', ...args));

/** Later cases are held against these, and take them themselves when they run alone. */
const taken = {};

async function* oneBook(folder) {
  const work = await largeBook(folder);
  const baseline = await ingestByHand(folder, [work]);
  taken.book = await ingest(folder, work);
  yield { work: BOOK, legajo: taken.book, baseline, against: BY_HAND, limit: 1.5 };
}

async function* manyFiles(folder) {
  const work = textFiles(join(folder, 'Letters'), 10_000);
  const baseline = await ingestByHand(folder, [work]);
  taken.files = await ingest(folder, work);
  yield { work: '10,000 text files of 10 kB', legajo: taken.files, baseline, against: BY_HAND, limit: 3 };
}

async function* manyWorks(folder) {
  const works = [];
  for (let number = 1; number <= 200; number++)
    works.push(await book(join(folder, 'deposit', `Pamphlet ${number}`), 3, SMALL_PAGE));
  const baseline = await ingestByHand(folder, works);
  const legajo = await ingest(folder, join(folder, 'deposit'), '--each');
  yield { work: '200 works of three small pages', legajo, baseline, against: BY_HAND, limit: 3 };
}

async function* campaign(folder) {
  const work = await largeBook(folder);
  yield served(folder, async (archive) => {
    const bags = [];
    for (let copy = 0; copy < 4; copy++) {
      const [{ path }] = (await archive.legajo('ingest', work, '--again')).packages;
      bags.push(...['primary', 'replica'].map((store) => join(archive.home, 'stores', store, path)));
    }
    const baseline = await validateByHand(bags);
    const legajo = await archive.measure('fixity', 'run');
    return { work: 'a fixity campaign over 8 GB', legajo, baseline, against: 'bagit.py', limit: 0.6 };
  });
}

async function* hugeWork(folder) {
  taken.files ??= await ingest(folder, textFiles(join(folder, 'Letters'), 10_000));
  const legajo = await ingest(folder, textFiles(join(folder, 'All the letters'), 100_000));
  yield { work: '100,000 text files', legajo, baseline: taken.files.seconds, against: '10,000', limit: 12 };
}

async function* largeArchive(folder) {
  let made = 0;
  const smallWork = () => book(join(folder, `Pamphlet ${++made}`), 3, SMALL_PAGE);
  async function medianOfFive(archive) {
    const results = [];
    while (results.length < 5) results.push(await archive.measure('ingest', await smallWork()));
    return results.sort((one, other) => one.seconds - other.seconds)[2];
  }
  yield served(folder, async (archive) => {
    const baseline = (await medianOfFive(archive)).seconds;
    const [{ id }] = (await archive.legajo('ingest', textFiles(join(folder, 'Letter'), 1))).packages;
    await crowd(archive, id, 20_000);
    // This one seals, indexes and lists the crowd.
    await archive.legajo('ingest', await smallWork());
    await archive.sql('VACUUM ANALYZE');
    const legajo = await medianOfFive(archive);
    return { work: 'a small work into 20,000 packages', legajo, baseline, against: 'an empty archive', limit: 1.5 };
  });
}

async function* extras(folder) {
  const work = await largeBook(folder);
  taken.book ??= await ingest(folder, work);
  const plain = { baseline: taken.book.seconds, against: 'the plain ingest' };

  const clamd = await startClamd();
  const scanned = served(folder, (archive) => archive.measure('ingest', work), { LEGAJO_CLAMD_SOCKET: clamd.socket });
  yield { work: `${BOOK}, with clamd`, legajo: await scanned.finally(clamd.stop), ...plain };

  const s3 = await startS3Server();
  try {
    const { url, env } = await freshBucket(s3);
    const toS3Too = async (archive) => {
      await archive.legajo('store', 'add', 'cloud', url);
      return archive.measure('ingest', work);
    };
    yield { work: `${BOOK}, to S3 as well`, legajo: await served(folder, toS3Too, env), ...plain };
  } finally {
    await s3.stop();
  }

  const cold = new Archive(folder);
  await cold.legajo('ingest', await book(join(folder, 'First book'), 3, SMALL_PAGE));
  yield { work: `${BOOK}, with nothing running`, legajo: await cold.measure('ingest', work), ...plain };
}

export const CASES = {
  book: oneBook,
  files: manyFiles,
  works: manyWorks,
  fixity: campaign,
  huge: hugeWork,
  large: largeArchive,
  extras,
};
