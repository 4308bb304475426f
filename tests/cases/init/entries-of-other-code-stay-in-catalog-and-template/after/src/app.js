_('Apple');
_('Walnut');
