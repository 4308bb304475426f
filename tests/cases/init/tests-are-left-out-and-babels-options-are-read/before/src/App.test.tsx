import { defineMessages } from 'react-intl';
export default defineMessages({ fake: 'Only in a test' });
