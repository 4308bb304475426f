import {t} from 'ttag';
show(t`${a} pears`, t`${b} pears`);
