// TRANSLATORS: a fruit
_('Apple');
