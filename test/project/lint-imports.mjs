// Prints what the project's ESLint rules say of each [file, source] in its argument. The files need not exist.
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.includes('no-restricted'),
});
const verdicts = [];
for (const [filePath, source] of JSON.parse(process.argv[2])) {
  const [{ messages }] = await eslint.lintText(source, { filePath });
  verdicts.push(messages.map(({ message }) => message).join('\n'));
}
console.log(JSON.stringify(verdicts));
