// L10n: a fruit
M_('Apple');
