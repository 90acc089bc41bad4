import { recordHistories } from './record-histories';

export default async function stopServers() {
  const { LEGAJO_RECORD_HISTORIES, LEGAJO_TEST_TEMPORAL_ADDRESS } = process.env;
  try {
    if (LEGAJO_RECORD_HISTORIES && LEGAJO_TEST_TEMPORAL_ADDRESS) await recordHistories(LEGAJO_TEST_TEMPORAL_ADDRESS);
  } finally {
    await Reflect.get(globalThis, 'stopServers')();
  }
}
