import {t} from '@lingui/core/macro';
t`Buy`;
