_('Banana');

_('Apple');
