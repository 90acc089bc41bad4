// Makes an archive large in a minute, by copying the rows of one package under other identifiers.
import { linkSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** An identifier of the nth copy: the package number is changed, and the rest is kept. */
const nth = (column) => `overlay(model."${column}"::text PLACING lpad(to_hex(n + 4096), 5, '0') FROM 4)`;

const OWNER = `'packageId', ${nth('packageId')}`;
const OBJECT = `${OWNER}, 'objectId', ${nth('objectId')}`;

const CHANGES = {
  Package: `'id', ${nth('id')}, 'path', replace(model.path, model.id::text, ${nth('id')}), 'fingerprint', n`,
  File: OBJECT,
  Copy: OWNER,
  Event: `${OBJECT}, 'id', gen_random_uuid(), 'position', nextval('"Event_position_seq"')`,
};

const LISTING = 'data/logs_datos_sip/listado.txt';

/** In the stores each copy has only its listing, which the search index reads. Its events wait for the next run's seal. */
export async function crowd(archive, packageId, copies) {
  const [{ last }] = await archive.sql('SELECT max(position) AS last FROM "Event"');
  for (const [table, changes] of Object.entries(CHANGES)) {
    await archive.sql(
      `INSERT INTO "${table}" SELECT copy.*
       FROM generate_series(1, $2::int) AS n, "${table}" AS model, jsonb_populate_record(model, jsonb_build_object(${changes})) AS copy
       WHERE model."${table === 'Package' ? 'id' : 'packageId'}" = $1`,
      [packageId, copies],
    );
  }
  await archive.sql('INSERT INTO "UnsealedEvent" ("eventId") SELECT id FROM "Event" WHERE position > $1', [last]);
  const [model, ...others] = await archive.sql(
    'SELECT path FROM "Package" WHERE right(id::text, 12) = right($1, 12) ORDER BY id',
    [packageId],
  );
  for (const store of ['primary', 'replica']) {
    const listingOf = ({ path }) => join(archive.home, 'stores', store, path, LISTING);
    for (const copy of others) {
      mkdirSync(dirname(listingOf(copy)), { recursive: true });
      linkSync(listingOf(model), listingOf(copy));
    }
  }
}
