import { createHash, randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { BadInput, UsageError } from '../../domain/failures';
import { parsePlan, type Plan } from '../../domain/formats/plan';
import { planAdded, planApproved } from '../../domain/formats/plan-events';
import { planLabel } from '../../domain/ingest/events/package';
import { depositorCode } from '../../domain/package/identifiers';
import { PROFILES } from '../../domain/profiles';
import { decodeText } from '../../domain/text/decode';
import { recordEvents } from '../../infra/archive/events';
import { recordShippedPlan } from '../../infra/archive/plans';
import type { Database } from '../../infra/catalogue/database';
import { listDepositors } from '../../infra/catalogue/depositors';
import { toJson } from '../../infra/catalogue/json';
import {
  addPlanVersion,
  countPackagesByPlan,
  listPlanVersions,
  type PlanVersion,
  setPlanApproved,
} from '../../infra/catalogue/plan-versions';
import type { Context } from './context';

export interface PlanSummary
  extends Pick<Plan, 'name' | 'version' | 'description'>, Omit<PlanVersion, 'plan' | 'text'> {
  /** `superseded`: a higher version is approved. */
  readonly status: 'in force' | 'awaiting approval' | 'superseded';
  /** The numbers of those whose own plan has this name. */
  readonly depositors: readonly string[];
  /** How many were made under this version. */
  readonly packages: number;
}

export interface PlanDetail extends PlanSummary, Plan {
  readonly text: string;
}

export interface PlanReference {
  readonly name: string;
  readonly version?: number;
}

const LOCK = 'plan bookkeeping';

export async function summarisePlans({ archive }: Context): Promise<PlanSummary[]> {
  const { db } = archive.catalogue;
  const versions = await allVersions(db);
  return versions.map(await summariser(db, versions));
}

/** With no version: the one in force, or else the newest. */
export async function showPlan({ archive }: Context, reference: PlanReference): Promise<PlanDetail> {
  const { db } = archive.catalogue;
  const versions = await allVersions(db);
  const { newest, named } = versionsNamed(versions, reference);
  const chosen = named.findLast(({ approvedAt }) => approvedAt) ?? newest;
  return { ...(await summariser(db, versions))(chosen), ...chosen.plan, text: chosen.text };
}

/** The version waits for approval. Handing in the same one again changes nothing. */
export function addPlan(context: Context, file: { name: string; bytes: Uint8Array }): Promise<PlanDetail> {
  const { catalogue } = context.archive;
  return catalogue.locks.with(LOCK, async () => {
    const versions = await allVersions(catalogue.db);
    const inForce = versions.filter((each) => statusOf(each, versions) === 'in force').map(({ plan }) => plan);
    const plan = parsePlan(file.bytes, file.name, inForce);
    const text = decodeText(file.bytes).text.replaceAll('\0', '\uFFFD');

    const earlier = versions.filter((each) => each.plan.name === plan.name);
    const twin = earlier.find((each) => each.plan.version === plan.version);
    if (twin && (twin.text === text || isDeepStrictEqual(twin.plan, toJson(plan)))) return showPlan(context, plan);
    const highest = earlier.at(-1)?.plan.version ?? 0;
    if (plan.version <= highest) {
      const fact = `the plan "${plan.name}" is already at version ${highest}, and a version never changes`;
      throw new BadInput('plan-version-taken', `${file.name}: ${fact}. Write "version: ${highest + 1}".`);
    }

    const added = planAdded(plan, file.name, createHash('sha256').update(file.bytes).digest('hex'));
    await catalogue.transaction(async (db) => {
      await addPlanVersion(db, { plan, text, addedBy: context.person, addedAt: new Date() });
      await recordEvents(db, { key: randomUUID(), person: context.person }, [added]);
    });
    return showPlan(context, plan);
  });
}

/** With no version: the newest. Works that have already been given a plan keep the version that they have. */
export function approvePlan(context: Context, reference: PlanReference, by = context.person): Promise<PlanDetail> {
  const { archive, person } = context;
  const approver = by.trim();
  return archive.catalogue.locks.with(LOCK, async () => {
    if (approver === '') throw new UsageError('no-approver', 'The name is empty. Say who approves the plan.');
    const versions = await allVersions(archive.catalogue.db);
    const { newest: chosen } = versionsNamed(versions, reference);
    const status = statusOf(chosen, versions);
    if (status === 'superseded') {
      const advice = 'To go back to its rules, add them as a new version.';
      throw new UsageError('plan-superseded', `A higher version than ${planLabel(chosen.plan)} is in force. ${advice}`);
    }
    if (status === 'awaiting approval') {
      await archive.catalogue.transaction(async (db) => {
        await setPlanApproved(db, chosen.plan, approver);
        await recordEvents(db, { key: randomUUID(), person }, [planApproved(chosen.plan, approver, person)]);
      });
    }
    return showPlan(context, chosen.plan);
  });
}

async function allVersions(db: Database): Promise<PlanVersion[]> {
  for (const profile of PROFILES) await recordShippedPlan(db, profile);
  return listPlanVersions(db);
}

function versionsNamed(
  versions: readonly PlanVersion[],
  { name, version }: PlanReference,
): { named: PlanVersion[]; newest: PlanVersion } {
  const named = versions.filter(
    ({ plan }) => plan.name === name.trim().toLowerCase() && plan.version === (version ?? plan.version),
  );
  const newest = named.at(-1);
  if (newest) return { named, newest };
  const what = version === undefined ? `plan "${name}"` : `version ${version} of a plan "${name}"`;
  throw new UsageError(
    'unknown-plan',
    `There is no ${what}. See "legajo plan list", or add it with "legajo plan add".`,
  );
}

function statusOf({ plan, approvedAt }: PlanVersion, versions: readonly PlanVersion[]): PlanSummary['status'] {
  const later = versions.filter((other) => other.plan.name === plan.name && other.plan.version > plan.version);
  if (later.some((other) => other.approvedAt)) return 'superseded';
  return approvedAt ? 'in force' : 'awaiting approval';
}

async function summariser(db: Database, versions: readonly PlanVersion[]): Promise<(one: PlanVersion) => PlanSummary> {
  const [depositors, packages] = await Promise.all([listDepositors(db), countPackagesByPlan(db)]);
  return (one) => {
    const { plan, addedBy, addedAt, approvedBy, approvedAt } = one;
    return {
      name: plan.name,
      version: plan.version,
      description: plan.description,
      status: statusOf(one, versions),
      ...{ addedBy, addedAt, approvedBy, approvedAt },
      depositors: depositors.filter((each) => each.plan === plan.name).map(({ number }) => depositorCode(number)),
      packages: packages.get(planLabel(plan)) ?? 0,
    };
  };
}
