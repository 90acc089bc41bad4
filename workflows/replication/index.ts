export { replicate } from './replicate';
