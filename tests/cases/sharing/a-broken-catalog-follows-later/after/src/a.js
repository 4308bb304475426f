_('Apple');

