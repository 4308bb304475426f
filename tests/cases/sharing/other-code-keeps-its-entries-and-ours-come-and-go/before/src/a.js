_('Apple');
_('Pear');
_('Cancel');
