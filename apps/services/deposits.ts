import { type MediumChange, withBox, withMedium, withoutBox, withoutMedium } from '../../domain/deposits/contents';
import { amended, type Deposit, depositStateNamed, newDeposit, type Particulars } from '../../domain/deposits/deposit';
import { withRunOnMedium } from '../../domain/deposits/readings';
import { depositorCode } from '../../domain/package/identifiers';
import { dayOf } from '../../domain/wording';
import { listDepositors, OWN_DEPOSITOR } from '../../infra/catalogue/depositors';
import { alterDeposit, enterDeposit } from '../../infra/deposits/change';
import { findDeposit, listDeposits } from '../../infra/deposits/deposits';
import type { Context } from './context';
import { allowedDepositor, type DepositorLimit } from './depositor-limit';

export interface DepositKey extends DepositorLimit {
  /** Its number. */
  readonly deposit: string;
}

export interface DepositView extends Omit<Deposit, 'depositor'> {
  /** As it stands in identifiers. */
  readonly depositor: string;
  readonly depositorName: string;
}

export interface DepositChange extends Particulars {
  /** By number or name. */
  readonly depositor?: string;
}

export async function summariseDeposits(
  context: Context,
  { state, depositor, depositors }: DepositorLimit & { readonly state?: string; readonly depositor?: string } = {},
): Promise<DepositView[]> {
  const deposits = await listDeposits(context.archive.catalogue.db, {
    state: state === undefined ? undefined : depositStateNamed(state),
    depositors:
      depositor === undefined ? depositors : [(await allowedDepositor(context, depositor, depositors)).number],
  });
  return deposits.map(await viewer(context));
}

export async function showDeposit(context: Context, { deposit, depositors }: DepositKey): Promise<DepositView> {
  return (await viewer(context))(await findDeposit(context.archive.catalogue.db, deposit, depositors));
}

/** By default it is the institution's own, was handed over by its depositor, and was taken today by whoever asks. */
export async function registerDeposit(
  context: Context,
  { depositor: reference = depositorCode(OWN_DEPOSITOR), depositors, ...given }: DepositChange & DepositorLimit,
): Promise<DepositView> {
  const { archive, person } = context;
  const depositor = await allowedDepositor(context, reference, depositors);
  const parties = { handedOverBy: given.handedOverBy ?? depositor.name, takenBy: given.takenBy ?? person };
  const deposit = await archive.catalogue.transaction((db) =>
    enterDeposit(db, person, (number) =>
      newDeposit({ number, depositor: depositor.number }, { ...given, ...parties }, dayOf(new Date())),
    ),
  );
  return (await viewer(context))(deposit);
}

export async function changeDeposit(context: Context, key: DepositKey, change: DepositChange): Promise<DepositView> {
  const owner =
    change.depositor === undefined ? undefined : await allowedDepositor(context, change.depositor, key.depositors);
  return alter(context, key, (before) => ({
    ...amended(before, change, dayOf(new Date())),
    depositor: owner?.number ?? before.depositor,
  }));
}

/** Adds the box, or changes the one that has this label. */
export function putBox(
  context: Context,
  key: DepositKey,
  label: string,
  change: { readonly location?: string },
): Promise<DepositView> {
  return alter(context, key, (before) => withBox(before, label, change));
}

export function removeBox(context: Context, key: DepositKey, label: string): Promise<DepositView> {
  return alter(context, key, (before) => withoutBox(before, label));
}

/** Adds the medium, or changes the one that has this label. `run` is an earlier ingest that read it. */
export function putMedium(
  context: Context,
  key: DepositKey,
  label: string,
  { run, ...change }: MediumChange & { readonly run?: string },
): Promise<DepositView> {
  return alter(context, key, (before) => {
    const after = withMedium(before, label, change);
    return run === undefined ? after : withRunOnMedium(after, run, label);
  });
}

export function removeMedium(context: Context, key: DepositKey, label: string): Promise<DepositView> {
  return alter(context, key, (before) => withoutMedium(before, label));
}

async function alter(context: Context, key: DepositKey, change: (before: Deposit) => Deposit): Promise<DepositView> {
  const { catalogue } = context.archive;
  const { number } = await findDeposit(catalogue.db, key.deposit, key.depositors);
  const after = await catalogue.transaction((db) => alterDeposit(db, context.person, number, change));
  return (await viewer(context))(after);
}

async function viewer({ archive }: Context): Promise<(deposit: Deposit) => DepositView> {
  const names = new Map((await listDepositors(archive.catalogue.db)).map(({ number, name }) => [number, name]));
  return (deposit) => ({
    ...deposit,
    depositor: depositorCode(deposit.depositor),
    depositorName: names.get(deposit.depositor) ?? '',
  });
}
