import {FormattedMessage} from 'react-intl';
<FormattedMessage id="door.open" defaultMessage="Open" />;
<FormattedMessage id="ok" defaultMessage="OK" />;
intl.formatMessage({id: "pay", defaultMessage: "Pay"}); localize('save.all', 'Save all');
