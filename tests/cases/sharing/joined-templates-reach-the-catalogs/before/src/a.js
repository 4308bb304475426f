_('Apple');
