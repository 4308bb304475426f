import { t } from 'ttag';
t`Hello ${guest} of ${host}`;
