import { t } from 'ttag';
t`First
  
    Second`;
