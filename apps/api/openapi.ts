// Prints the OpenAPI document. It needs no archive and no service.
import { createApplication, documentOf } from './application';

void createApplication().then((application) => {
  process.stdout.write(`${JSON.stringify(documentOf(application), null, 2)}\n`);
});
