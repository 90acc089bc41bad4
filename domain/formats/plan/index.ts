export type { PlannedFile } from './conditions';
export { decide, type Decision, derivativesWanted, problemsOf } from './decision';
export { parsePlan, writePlan } from './parse';
export type { Plan, Risk, Role } from './plan';
