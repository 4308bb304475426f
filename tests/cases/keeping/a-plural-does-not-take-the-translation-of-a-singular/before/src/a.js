import { t, ngettext, msgid } from 'ttag';
t`Ticket`;
ngettext(msgid`Ticket`, `Tickets`, n);
