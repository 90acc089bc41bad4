import { surveyStores } from '../../../infra/archive/stores';
import { Outlet } from '../../../infra/exports/outlet';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';
import { hold } from '../../support/searchable';

it('names only the offline stores that hold the package', async () => {
  const context = await contextOf(await newArchive());
  const { archive } = context;
  const record = { ...(await hold(context, 'Obra', { stores: ['primary'] })), version: 1 };
  await archive.catalogue.db.store.updateMany({ data: { state: 'offline' } });

  const outlet = new Outlet({ archive, person: 'ana' }, record, await surveyStores(archive));
  await expect(outlet.fetch([])).rejects.toMatchObject({
    code: 'no-copy-online',
    message: expect.stringMatching(/is online\.\nprimary: .*$/),
  });
});
