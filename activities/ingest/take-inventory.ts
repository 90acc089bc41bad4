import type { ListedFile } from '../../domain/delivery/entry';
import { joinPath, pathFromText } from '../../domain/naming/delivered-path';
import type { Delivery } from '../../infra/catalogue/deliveries';
import { openSource } from '../../infra/sources/open-source';
import type { Step } from './step';

export const inventoryStep: Step = {
  name: 'inventory',

  async perform({ delivery, staging, signal }) {
    await staging.clear();
    await staging.open();

    const { entries, problems } = await openSource(delivery.source, process.env).inventory(signal);
    const beside = entries.length > 0 ? besideFilesOf(delivery) : [];
    return { entries: [...entries, ...beside].map((entry, number) => ({ ...entry, number })), problems };
  },
};

export function besideFilesOf({ beside }: Delivery): ListedFile[] {
  return (beside?.files ?? []).map((file) => ({ ...file, path: joinPath(pathFromText('..'), file.path) }));
}
