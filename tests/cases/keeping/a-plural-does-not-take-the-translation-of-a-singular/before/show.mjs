import { readFileSync } from 'node:fs';
import { addLocale, useLocale, t, ngettext, msgid } from 'ttag';

addLocale('de', JSON.parse(readFileSync('de.json', 'utf8')));
useLocale('de');
console.log(t`Ticket`, ngettext(msgid`Ticket`, `Tickets`, 5));
