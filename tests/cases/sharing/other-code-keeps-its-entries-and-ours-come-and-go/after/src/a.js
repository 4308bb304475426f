_('Apple');
_('Quince');

