import {ngettext, msgid} from 'ttag';
export const cats = (n) => ngettext(msgid`cat`, `cats`, n);
