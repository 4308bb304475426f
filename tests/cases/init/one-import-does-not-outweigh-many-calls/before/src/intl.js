import { useIntl } from 'react-intl';
