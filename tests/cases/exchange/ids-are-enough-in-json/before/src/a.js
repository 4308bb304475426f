import { t, ngettext, msgid } from 'ttag';
t`Door`;
t`Hello ${name}`;
t`Save`;
ngettext(msgid`${n} task`, `${n} tasks`, n);
