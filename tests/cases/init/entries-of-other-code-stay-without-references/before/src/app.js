_('Apple');
_('Pear');
