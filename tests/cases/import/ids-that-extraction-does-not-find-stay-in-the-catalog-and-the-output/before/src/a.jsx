import {FormattedMessage} from 'react-intl';
<FormattedMessage id="door.open" defaultMessage="Open" />;
<FormattedMessage id="ok" defaultMessage="OK" />;
localize('save.all', 'Save all');
