_('Door');
_('Key');

