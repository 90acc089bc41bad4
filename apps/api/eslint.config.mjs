import { defineConfig } from 'eslint/config';
import project from '../../eslint.config.mjs';

export default defineConfig(
  { basePath: '../..', extends: [project] },
  {
    // A schema's class only carries the schema to NestJS. Its values are plain objects, with no prototype to lose.
    files: ['controllers/*.ts'],
    rules: {
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
);
