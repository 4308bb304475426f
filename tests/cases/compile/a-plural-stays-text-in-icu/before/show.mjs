import {readFileSync} from 'node:fs';
import {IntlMessageFormat} from 'intl-messageformat';

const messages = JSON.parse(readFileSync('it.json', 'utf8'));
const values = (n) => ({
  order: {n, id: 77},
  folder: {count: n, folder: 'Foto'},
  files: {files: n},
  sign: {count: n, id: 77, b: (parts) => `*${parts.join('')}*`},
  quote: {count: n},
});
for (const n of [1, 3]) {
  for (const [id, given] of Object.entries(values(n))) {
    console.log(new IntlMessageFormat(messages[id], 'it').format(given));
  }
}
