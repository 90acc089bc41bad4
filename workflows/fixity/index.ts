export { fixityCampaign } from './fixity-campaign';
