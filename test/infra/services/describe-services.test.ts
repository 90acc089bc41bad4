import { defaultSettings } from '../../../infra/home/settings';
import { describeSchemas } from '../../../infra/services/describe-services';
import { scratchFolder, writeTree } from '../../support/folders';

it.each([
  [{ 'aip.xsd': '', 'catalog.xml': '' }, { status: 'in use' }],
  [{ 'aip.xsd': '' }, { status: 'missing', advice: expect.stringContaining('has no catalog.xml') }],
  [{ 'catalog.xml': '' }, { status: 'missing', advice: expect.stringContaining('has no aip.xsd') }],
])('describes a folder of schemas with %j', (files, description) => {
  const settings = defaultSettings({ LEGAJO_SCHEMAS: writeTree(scratchFolder(), files) });
  expect(describeSchemas(settings)).toMatchObject(description);
});
