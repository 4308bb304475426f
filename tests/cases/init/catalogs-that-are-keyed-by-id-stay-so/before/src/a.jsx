import {FormattedMessage} from 'react-intl';
<FormattedMessage id="door.open" defaultMessage="Open {door}" />;
// More
