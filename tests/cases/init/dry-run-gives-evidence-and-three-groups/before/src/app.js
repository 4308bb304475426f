_('Apple');
_('Pear');
const menu = { label: 'Plum' };
