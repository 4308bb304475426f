import {t, gettext} from 'ttag';
t`Plum`;
gettext('Pear');
