_('Pear');
_('Apple');
_('Cherry');
