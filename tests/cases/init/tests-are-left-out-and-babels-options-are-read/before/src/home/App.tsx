import { defineMessages } from 'react-intl';
export default defineMessages({ hello: 'Hello' });
