import _ from 'lodash';
_('abc').map(f);
