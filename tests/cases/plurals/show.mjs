// Prints what ttag shows with a compiled catalog, or what an inlined module gives, for each number.
import {readFileSync} from 'node:fs';
import {addLocale, useLocale} from 'ttag';

const [path, ...numbers] = process.argv.slice(2);
const isCatalog = path.endsWith('.json');
if (isCatalog) {
  addLocale('x', JSON.parse(readFileSync(path, 'utf8')));
  useLocale('x');
}
const {cats} = await import(isCatalog ? './src/app.mjs' : `./${path}`);
console.log(numbers.map((n) => cats(Number(n))).join(' '));
