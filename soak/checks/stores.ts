import { appendFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { restoreDelivery } from '../../apps/services/restore';
import { messageOf } from '../../domain/failures';
import { pathFromText } from '../../domain/naming/delivered-path';
import { bagitComplaints, treeOf } from '../../test/support/judges';
import { STORES } from '../site';
import type { Check } from './check';

const filesBelow = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)));

const BOOKS = /^(ALMACEN\.txt$|CHECK\/|ADMIN\/(?!apartados\/|.*\/cambio_en_curso\.txt$))/;

export const nothingLeftOver: Check = {
  promise: 'no half package, unfinished file or staging is left',
  breaches({ site, stores, packages }) {
    const isKnown = (file: string) => BOOKS.test(file) || packages.some(({ path }) => file.startsWith(`${path}/`));
    return [
      ...STORES.flatMap((name) =>
        filesBelow(stores[name]).flatMap((file) => (isKnown(file) ? [] : `${name}: ${file}`)),
      ),
      ...readdirSync(site.discs.staging.folder).map((name) => `staging: ${name}`),
    ];
  },
  sabotage({ stores }) {
    mkdirSync(join(stores.cloud, 'general/half'));
    writeFileSync(join(stores.cloud, 'general/half/bag-info.txt'), '');
  },
};

export const bagsValid: Check = {
  promise: 'bagit.py accepts every package and CHECK/ in each store, and the stores agree',
  async breaches({ stores, packages }) {
    const bags = [...packages.map(({ path }) => path), 'CHECK'];
    const treeIn = (store: string, bag: string) =>
      existsSync(join(store, bag)) && treeOf(join(store, bag), { times: false });
    return [
      ...(await bagitComplaints(...STORES.flatMap((name) => bags.map((bag) => join(stores[name], bag))))),
      ...packages
        .filter(({ path }) => !isDeepStrictEqual(treeIn(stores.disc, path), treeIn(stores.cloud, path)))
        .map(({ path }) => `${path} differs between the stores.`),
    ];
  },
  sabotage: ({ stores, packages }) => appendFileSync(join(stores.cloud, packages[0].path, 'bag-info.txt'), 'A: b\n'),
};

export const packagesRestore: Check = {
  promise: 'every package restores byte for byte, with its times, from each store alone',
  async breaches({ site, packages }) {
    const breaches: string[] = [];
    for (const store of STORES) {
      const other = STORES.find((name) => name !== store);
      const to = join(site.folder, `restored-from-${store}`);
      await site.legajo('store', 'offline', other);
      for (const { id, name } of packages) {
        try {
          await restoreDelivery(site.context, { reference: id, to: pathFromText(to), migrated: false });
          if (!isDeepStrictEqual(treeOf(join(to, name)), treeOf(join(site.folder, 'deliveries', name))))
            breaches.push(`${name} from ${store} is not what was delivered.`);
        } catch (thrown) {
          breaches.push(`${name} from ${store}: ${messageOf(thrown)}`);
        }
      }
      await site.legajo('store', 'online', other);
    }
    return breaches;
  },
  sabotage: ({ site, packages }) =>
    appendFileSync(join(site.folder, 'deliveries', packages[0].name, 'registro.xml'), '\n'),
};
