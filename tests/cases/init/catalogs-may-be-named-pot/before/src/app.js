import { t } from '@nextcloud/l10n/gettext';
import { getLanguage } from '@nextcloud/l10n';
t('Apple');
t('Pear');
