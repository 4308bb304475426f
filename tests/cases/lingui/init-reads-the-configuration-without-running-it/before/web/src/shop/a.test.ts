import {t} from '@lingui/core/macro';
t`Test`;
