import { api, bodyOf, type Schemas } from '../../api/client';

const LOOK_EVERY_MS = 700;

/** Taking a check's findings deletes its run, so one procedure starts it, follows it and takes them. */
export async function checkDelivery(
  body: Schemas['CheckOrder'],
  onProgress: (progress: Schemas['RunProgress']) => void,
): Promise<Schemas['CheckOutcome']> {
  const { id } = await bodyOf(api.POST('/api/v1/checks', { body }));
  const params = { path: { run: id } };
  for (;;) {
    const progress = await bodyOf(api.GET('/api/v1/runs/{run}/progress', { params }));
    onProgress(progress);
    if (progress.status !== 'running') return bodyOf(api.POST('/api/v1/checks/{run}/outcome', { params }));
    await new Promise((resume) => setTimeout(resume, LOOK_EVERY_MS));
  }
}
