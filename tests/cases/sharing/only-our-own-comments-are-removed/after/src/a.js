// TRANSLATORS: the company
_('Apple');
