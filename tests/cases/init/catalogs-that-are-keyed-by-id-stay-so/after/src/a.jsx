import {FormattedMessage} from 'react-intl';
<FormattedMessage id="door.open" defaultMessage="Open {door}" />;
<FormattedMessage id="door.shut" defaultMessage="Shut" />;
