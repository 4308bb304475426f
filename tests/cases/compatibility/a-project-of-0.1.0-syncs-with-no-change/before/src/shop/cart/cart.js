import { c, msgid, ngettext, t } from 'ttag';

// translators: a button
export const pay = () => t`Pay now`;
export const books = (n) => ngettext(msgid`${n} book`, `${n} books`, n);
export const open = () => c('door').t`Open`;
export const remove = () => t`Remove these books`;
