import { Outage, UsageError } from '../../domain/failures';
import { ARCHIVE_REGISTER, REGISTERS } from '../../domain/ledger/layout';
import { readRegister, type Row } from '../../domain/ledger/register-file';
import { type Marker, MARKER_FILE } from '../../domain/stores/marker';
import { stores } from '../ledger/registers/stores';
import { readIfThere } from '../ledger/stored-segments';
import { openStore, parseStoreUrl } from '../stores/open-store';
import type { Store } from '../stores/store';

/** The store that a rebuild starts from, and what it says of itself and of its archive. */
export interface Source extends Marker {
  readonly url: string;
  readonly name: string;
  readonly store: Store;
  readonly settings: { readonly institution?: string; readonly profile?: string };
}

const UNNAMED = 'recovered';

/** `name` finds the store's own keys in the environment, and names it if its register does not. Nothing is written. */
export async function openSource(from: string, name = UNNAMED): Promise<Source> {
  const { url } = parseStoreUrl(from);
  const store = openStore({ name, url }, process.env);
  const reading = await store.readMarker();
  if (reading.state === 'unreachable') throw new Outage('store-offline', `${url} cannot be read. ${reading.reason}`);
  if (reading.state === 'absent') {
    throw new UsageError(
      'not-a-store',
      `${url} has no ${MARKER_FILE}. Name the top of a store, and see that it is mounted.`,
    );
  }

  const rowsIn = async (path: string): Promise<Row[]> => {
    const bytes = await readIfThere(store, path);
    return (bytes && readRegister(bytes)) ?? [];
  };
  const [archive] = await rowsIn(ARCHIVE_REGISTER);
  const own = (await rowsIn(`${REGISTERS}/${stores.file}`)).find(({ id }) => id === reading.marker.storeId);
  const settings = { institution: textOf(archive?.institution), profile: textOf(archive?.profile) };
  const known = textOf(own?.name) ?? name;
  return { ...reading.marker, url, name: known, store, settings };
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
