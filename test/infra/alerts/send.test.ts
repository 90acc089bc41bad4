import { createHmac } from 'node:crypto';
import { raiseNote, tryChannels } from '../../../apps/services/alerts';
import { channelStates } from '../../../apps/services/status';
import { AT_LEISURE, sendAlerts } from '../../../infra/alerts/send';
import { closeAlert, openAlerts, raiseAlert, setAcknowledged } from '../../../infra/catalogue/alerts';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';
import { mailServer, silentServer, webhookServer } from '../../support/receivers';
import { until } from '../../support/until';

const LOGIN = { user: 'legajo', password: 'contraseña secreta' };
const TO = ['archive@example.org', 'systems@example.org'];

let context, db, mail, hook;

beforeAll(async () => {
  [mail, hook] = await Promise.all([mailServer({ login: LOGIN }), webhookServer()]);
  const email = { server: mail.url, user: LOGIN.user, from: 'legajo@example.org', to: TO.join('; ') };
  const env = { LEGAJO_SMTP_PASSWORD: LOGIN.password, LEGAJO_WEBHOOK_URL: hook.url, LEGAJO_WEBHOOK_SECRET: 'key' };
  context = await contextOf(await newArchive({ settings: { email }, env }));
  db = context.archive.catalogue.db;
});

beforeEach(async () => {
  await db.alert.deleteMany();
  await db.channelFailure.deleteMany();
  Object.assign(mail, { mails: [], refuses: false });
  Object.assign(hook, { posts: [], status: 204 });
});

const raise = (key: string, more = {}) =>
  raiseAlert(db, {
    key,
    cause: 'damage',
    severity: 'warning',
    summary: key,
    affects: 'A file',
    advice: 'Look.',
    ...more,
  });
const send = () => sendAlerts(context.archive, AT_LEISURE);
const posted = () => hook.posts.map(({ body }) => JSON.parse(body).alerts.map(({ key }) => key));
const failures = async () => (await channelStates(context)).map(({ failure }) => failure?.reason);
const withSettings = (settings: object) => ({
  ...context,
  archive: { ...context.archive, settings: { ...context.archive.settings, ...settings } },
});

describe('an alert', () => {
  it('goes out once by each channel, however many send and however often it is raised', async () => {
    await raise('one');
    await raise('two', { severity: 'critical' });
    await raise('gone');
    await closeAlert(db, 'gone');
    await Promise.all([send(), send(), send()]);
    await raise('one', { affects: 'Two files' });
    await send();

    expect(posted()).toEqual([['two', 'one']]);
    expect(mail.mails).toMatchObject([
      { recipients: TO, subject: '[Legajo, Test Library] critical: two (and 1 more alert)' },
    ]);
    expect(mail.mails[0].text).toContain('WARNING: one\nAffects: A file\nWhat to do: Look.\n');
    const [{ headers, body }] = hook.posts;
    expect(headers['x-legajo-signature']).toBe(`sha256=${createHmac('sha256', 'key').update(body).digest('hex')}`);
  });

  it('goes out again, unacknowledged, when it turns critical', async () => {
    await raise('one');
    await send();
    await setAcknowledged(db, (await openAlerts(db))[0].id, 'operator');
    for (let times = 0; times < 2; times++) await raise('one', { severity: 'critical' }).then(send);
    expect(posted()).toEqual([['one'], ['one']]);
    expect(await openAlerts(db)).toMatchObject([{ severity: 'critical', acknowledgedBy: undefined }]);
  });

  it('shares its message with the rest of a flood', async () => {
    for (let number = 0; number < 101; number++) await raise(`file ${number}`);
    await send();
    expect(posted().map((keys) => keys.length)).toEqual([100, 1]);
  });

  it('keeps what a person wrote as text', async () => {
    const summary = 'Año "图" <b>&\r\nBcc: other@example.org\r\n.\r\nAffects: nothing';
    await raiseNote(context, { summary: `${summary}\0` });
    await send();

    const [{ subject, text, html, headers, recipients }] = mail.mails;
    expect(subject).toContain('Año "图" <b>& Bcc: other@example.org . Affects: nothing');
    expect(headers.map(({ key }) => key)).not.toContain('bcc');
    expect({ recipients, html }).toEqual({ recipients: TO, html: undefined });
    expect(text.match(/^Affects: .*/gm)).toEqual(['Affects: The archive']);
    expect(JSON.parse(hook.posts[0].body).alerts[0].summary).toBe(`${summary}\uFFFD`);
  });
});

describe('a channel that is down', () => {
  it('does not keep the other from sending, and is tried again', async () => {
    await raise('one');
    mail.refuses = true;
    await send();
    expect(await failures()).toEqual([expect.stringContaining('451 Try later'), undefined]);

    mail.refuses = false;
    await send();
    expect([mail.mails.length, hook.posts.length]).toEqual([1, 1]);
    expect(await failures()).toEqual([undefined, undefined]);
  });

  it.each([500, 302])('is one that answers %i, and its address is not told', async (status) => {
    await raise('one');
    hook.status = status;
    await send();
    expect((await failures())[1]).toBe(`${new URL(hook.url).host} answered with status ${status}`);
    expect(await openAlerts(db)).toMatchObject([{ sentBy: ['email'] }]);
  });

  it('is left when it hangs, and the runs that follow do not wait for it', async () => {
    const silent = await silentServer();
    const { archive } = withSettings({
      email: { ...context.archive.settings.email, server: `smtp://${silent.address}` },
      webhook: { url: `http://${silent.address}/` },
    });
    await raise('one');
    await until(async () => {
      await sendAlerts(archive, { waitMs: 300, restMs: 3_600_000 });
      return (await failures()).every(Boolean);
    });
    expect(await failures()).toEqual(Array(2).fill('the server did not answer in time'));

    await sendAlerts(context.archive, { waitMs: 60_000, restMs: 3_600_000 });
    expect(await openAlerts(db)).toMatchObject([{ sentBy: [] }]);
    await send();
    expect([mail.mails.length, hook.posts.length]).toEqual([1, 1]);
  });
});

describe('a test of the channels', () => {
  it('sends a message and raises nothing', async () => {
    expect(await tryChannels(context)).toMatchObject([{ sent: true }, { sent: true }]);
    expect(JSON.parse(hook.posts[0].body)).toMatchObject({ test: true, institution: 'Test Library' });
    expect(await openAlerts(db)).toEqual([]);
  });

  it.each([
    ['wrong-password', 'Wrong login'],
    [undefined, 'LEGAJO_SMTP_PASSWORD is not'],
  ])('says what is wrong with the password %s', async (password, reason) => {
    const email = { ...context.archive.settings.email, password };
    const trials = await tryChannels(withSettings({ email, webhook: undefined }));
    expect(trials).toEqual([{ channel: 'email', sent: false, reason: expect.stringContaining(reason) }]);
    expect(trials[0].reason).not.toContain('wrong-password');
  });

  it('names a server that is not there', async () => {
    const { address, close } = await silentServer();
    close();
    const email = { ...context.archive.settings.email, server: `smtp://${address}` };
    const trials = await tryChannels(withSettings({ email, webhook: { url: `http://${address}/secret-path` } }));
    expect(trials.map(({ reason }) => reason)).toEqual(
      Array(2).fill(expect.stringMatching(/^(?!.*secret).*ECONNREFUSED/)),
    );
  });

  it('sends nothing over smtps to a server whose certificate does not verify', async () => {
    const doubtful = await mailServer({ login: LOGIN, secure: true });
    const email = { ...context.archive.settings.email, server: doubtful.url };
    const trials = await tryChannels(withSettings({ email, webhook: undefined }));
    expect(trials).toMatchObject([{ sent: false, reason: expect.stringContaining('certificate') }]);
    expect(doubtful.mails).toEqual([]);
  });

  it('names a recipient that the server refuses', async () => {
    const email = { ...context.archive.settings.email, to: [...TO, 'nobody@example.org'] };
    expect(await tryChannels(withSettings({ email, webhook: undefined }))).toMatchObject([
      { sent: false, reason: 'the server refused nobody@example.org' },
    ]);
  });

  it('needs a channel', async () => {
    await expect(tryChannels(withSettings({ email: undefined, webhook: undefined }))).rejects.toMatchObject({
      code: 'no-channel',
    });
  });
});
