export { revisePackage } from './revise-package';
export { revisePackages } from './revise-packages';
