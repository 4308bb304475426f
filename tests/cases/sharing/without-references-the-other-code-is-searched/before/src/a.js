_('Pear');
_('Cancel');
_('Apple');
